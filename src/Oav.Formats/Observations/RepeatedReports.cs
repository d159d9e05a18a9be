namespace Oav;

/// <summary>What is done when a station has reports that differ for one time. Equal ones are always merged.</summary>
public enum RepeatedReports
{
    /// <summary>It is an error that names both.</summary>
    Refuse,

    /// <summary>All of them are left out, with a warning.</summary>
    Drop,
}
