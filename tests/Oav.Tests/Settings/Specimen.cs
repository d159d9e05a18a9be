using Oav.Host.Data;
using Oav.Host.Settings;

namespace Oav.Tests;

/// <summary>Settings with a parameter of every form that a plugin may declare.</summary>
internal sealed record Specimen
{
    internal enum Manner
    {
        Plain,
        LeastSquares,
    }

    [Parameter("A share.", Above = 0, AtMost = 1)]
    public double Share { get; init; } = 0.5;

    [Parameter("A count.", AtLeast = 1)]
    public int? Count { get; init; }

    [Parameter("A switch.")]
    public bool Flag { get; init; }

    [Parameter("A choice.")]
    public Manner Method { get; init; }

    [Parameter("Some places.")]
    public IReadOnlyList<Position> Places { get; init; } = [];

    [Parameter("Some numbers.", AtLeast = 0)]
    public double[] Levels { get; init; } = [];

    [Parameter("A time.")]
    public TimeStamp Since { get; init; }

    [Parameter("A file.")]
    public InputFile? File { get; init; }

    [Parameter("A variance.", Above = 0)]
    public PerVariable? Variance { get; init; }

    [Parameter("Anything.")]
    public IReadOnlyDictionary<string, JsonText>? Extra { get; init; }

    [Parameter("A nested plugin.")]
    public Correlation? Model { get; init; }

    [Parameter("A nested plugin with a required key.")]
    public Domain? Area { get; init; }

    [Parameter("An object with a shorthand.")]
    public Quantity? Quantity { get; init; }

    [Parameter("One inline object.", Inline = true)]
    public Period Period { get; init; } = new();

    [Parameter("Another.", Inline = true)]
    public Labels Label { get; init; } = new();

    internal sealed record Labels
    {
        [Parameter("A title.")]
        public string Title { get; init; } = "";
    }
}
