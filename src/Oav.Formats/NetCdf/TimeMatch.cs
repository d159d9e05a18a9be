namespace Oav.Formats;

/// <summary>How a time is found among the steps of a <see cref="GriddedField"/>.</summary>
public enum TimeMatch
{
    /// <summary>The one step that falls within the time, or whose bounds hold it.</summary>
    Same,

    /// <summary>A straight line between the steps on either side of the time's middle.</summary>
    Linear,

    /// <summary>The mean of the steps within the time, if they fill it.</summary>
    Mean,
}
