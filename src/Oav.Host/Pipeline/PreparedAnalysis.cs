namespace Oav.Host;

/// <summary>An analysis with its observations read and its background subtracted: where every command starts.</summary>
internal sealed record PreparedAnalysis
{
    /// <summary>The settings, with the default estimator filled in.</summary>
    public required Analysis Analysis { get; init; }

    public required RunContext Context { get; init; }

    public required Screening Screening { get; init; }

    /// <summary>The reports at all times.</summary>
    public ObservationSet Observations => Screening.Used;

    public required FirstGuess FirstGuess { get; init; }

    /// <summary>The reports less the background, at the times in the period. The sites are those of <see cref="Observations"/>.</summary>
    public required ObservationSet Deviations { get; init; }

    /// <summary>The same at all times, and without gross errors: what statistics are drawn from.</summary>
    public required Lazy<ObservationSet> TrustedDeviations { get; init; }

    public PluginContext PluginContext => new(Observations, Context.Warn);

    /// <summary>What the results call each estimator.</summary>
    public IReadOnlyList<string> EstimatorNames =>
        [.. Analysis.Estimators.Select(estimator => estimator.Name ?? PluginEntry.NameOf(estimator))];

    public IReadOnlyList<Quantity> Quantities =>
        Analysis.Quantities
        ?? [.. Observations.Variables.Select(variable => variable == Site.DefaultVariable ? Quantity.Default : variable)];

    public static PreparedAnalysis Of(Analysis analysis, RunContext context)
    {
        SettingsValidator.Check(analysis);
        analysis.Source?.NoteIn(context);
        analysis = analysis with
        {
            Estimators = analysis.Estimators.Count > 0 ? analysis.Estimators : [context.Plugins.CreateDefault<Estimator>()],
        };
        ObservationSet observations = SettingException.At("observations", () => analysis.Observations.Read(context.Warn));
        if (!observations.Snapshots.Any(snapshot => !snapshot.Sites.IsEmpty))
        {
            throw new SettingException("observations", "there is no report with a value. Check the file and its columns.");
        }

        PreparedAnalysis prepared = Of(
            analysis,
            Screening.Of(analysis, Accumulation.Apply(analysis, observations, context), context),
            context
        );
        RequireDistinct(prepared.EstimatorNames, "estimators", "Give each a 'name' of its own.");
        EstimatorCheck.Run(analysis.Estimators, prepared.Observations.Sites, context.Warn);
        RequireDistinct(prepared.Quantities.Select(quantity => quantity.Name), "quantities", "List each once.");
        return prepared;
    }

    /// <summary>Subtracts an analysis's background from some observations.</summary>
    public static PreparedAnalysis Of(Analysis analysis, Screening screening, RunContext context)
    {
        ObservationSet observations = screening.Used;
        Snapshot[] times = [.. observations.Snapshots.Where(snapshot => analysis.Period?.Contains(snapshot.Time) != false)];
        if (analysis.Period is not null && (times.Length == 0 || times[0].Time == default))
        {
            throw new SettingException(
                "period",
                observations.Snapshots[0].Time == default
                    ? "the observations have no times. Leave out the period."
                    : $"it holds none of the observations, which run from {observations.Snapshots[0].Time} to {observations.Snapshots[^1].Time}. Widen it."
            );
        }

        FirstGuess guess = SettingException.At("background", () =>
            BackgroundStage.Prepare(analysis.Background, new PluginContext(screening.Trusted, context.Warn))
        );
        return new PreparedAnalysis
        {
            Analysis = analysis,
            Context = context,
            Screening = screening,
            FirstGuess = guess,
            Deviations = BackgroundStage.Subtract(guess, observations.With(times), context.Workers, context.Warn),
            TrustedDeviations = new(() => BackgroundStage.Subtract(guess, screening.Trusted, context.Workers, _ => { })),
        };
    }

    public static void RequireDistinct(IEnumerable<string> names, string setting, string remedy)
    {
        HashSet<string> seen = [];
        if (names.FirstOrDefault(name => !seen.Add(name)) is { } repeated)
        {
            throw new SettingException(setting, $"two are called '{repeated}'. {remedy}");
        }
    }
}
