namespace Oav;

/// <summary>What quality control does with the reports that it finds suspect.</summary>
public enum QualityControlMode
{
    /// <summary>Nothing is checked.</summary>
    Off,

    /// <summary>Suspects are listed, and used like any other report.</summary>
    Report,

    /// <summary>They are also kept out of the climatology and the fit. They still enter the estimates.</summary>
    Distrust,

    /// <summary>They are left out of everything.</summary>
    Drop,
}
