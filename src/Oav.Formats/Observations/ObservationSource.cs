using Oav.Formats;

namespace Oav;

/// <summary>Where the observations come from: files, or an <see cref="ObservationSet"/> in memory.</summary>
public sealed record ObservationSource
{
    /// <summary>The table of reports, long or wide.</summary>
    [Parameter("The table of reports, long or wide.", Shorthand = true)]
    public IReadOnlyList<InputFile> File { get; init; } = [];

    /// <summary>A table of stations and their positions, where the reports have none.</summary>
    [Parameter("A table of stations and their positions, where the reports have none.")]
    public InputFile? Stations { get; init; }

    /// <summary>The column that holds the values, where there could be several.</summary>
    [Parameter("The column that holds the values, where there could be several.")]
    public string? Value { get; init; }

    /// <summary>The columns of several variables that are analysed together.</summary>
    [Parameter("The columns of several variables that are analysed together.")]
    public IReadOnlyList<string>? Variables { get; init; }

    /// <summary>The unit of the values, for labels.</summary>
    [Parameter("The unit of the values, for labels.")]
    public string? Unit { get; init; }

    /// <summary>Observations in memory, which take the place of the files.</summary>
    public ObservationSet? Data { get; init; }

    /// <summary>Takes observations in memory as a source.</summary>
    public static implicit operator ObservationSource(ObservationSet data) => new() { Data = data };

    /// <summary>Reads the observations.</summary>
    /// <param name="warn">Receives what was guessed, mended or taken as missing.</param>
    /// <exception cref="InputException">A file is missing, faulty or ambiguous.</exception>
    public ObservationSet Read(Action<string> warn) => Data ?? ObservationReader.Read(this, warn);
}
