using Oav.Host.Data;
using Oav.Host.Fitting;
using Oav.Host.Settings;
using Oav.Host.Solving;

namespace Oav.Host.Workflows;

/// <summary>Makes the aggregates and trends of a table of estimates, and tells the user what is doubtful in them.</summary>
internal sealed class TimeStage
{
    /// <summary>Weights that sum to less damp a trend enough to be warned of.</summary>
    public const double LeastWeightSum = 0.9;

    private const double LeastSharedReports = 0.9;

    private readonly Analysis _analysis;
    private readonly StationData _data;
    private readonly RunContext _context;
    private readonly EstimateTable _table;
    private readonly TimeAxis _axis;
    private readonly WindowMeans.Cut[] _cuts = [];
    private readonly Func<TimeStamp, bool>? _inTrend;

    private TimeStage(Analysis analysis, StationData data, EstimateTable table, RunContext context)
    {
        string setting = analysis.Aggregate is null ? "trend" : "aggregate";
        _analysis = analysis;
        _data = data;
        _table = table;
        _context = context;
        _axis = SettingException.At(setting, () => TimeAxis.Of(table.Times, analysis.Accumulate?.Window));
        if (analysis.Aggregate is { } options)
        {
            bool weighs = options.WeighByLength ?? analysis.Accumulate?.Statistic != WindowStatistic.Sum;
            SettingException.RequireDistinct(
                options.Window.Select(window => window.Title),
                "aggregate.window",
                "Give each a 'name' of its own."
            );
            _cuts =
            [
                .. options.Window.Select(window =>
                    SettingException.At("aggregate.window", () => new WindowMeans.Cut(window, _axis, options.Statistic, weighs))
                ),
            ];
        }

        if (analysis.Trend is { } trend)
        {
            _inTrend = time => trend.Period?.Contains(time) != false && trend.Months?.Contains(time.Start.Month) != false;
            if (trend.Months is not null && _axis.StepMonths >= 12)
            {
                throw new SettingException(
                    "trend.months",
                    $"there is one value every {_axis.Step}, so months cannot be picked. Leave them out."
                );
            }

            if (!table.Times.Any(_inTrend))
            {
                throw new SettingException(
                    "trend",
                    $"its period and months hold none of the times, which run from {table.Times[0]} to {table.Times[^1]}. Widen them."
                );
            }
        }
    }

    private bool IsAbsolute => _data.FirstGuess.Kind == EstimateKind.Absolute;

    /// <summary>Null if the analysis asks for neither. It reads no weights from the table, so a merged table serves as well.</summary>
    public static TimeResults? Run(Setup setup, EstimateTable table)
    {
        Analysis analysis = setup.Inputs.Analysis;
        if (analysis is not { Aggregate: null, Trend: null })
        {
            return new TimeStage(analysis, setup.Data, table, setup.Inputs.Context).Run(setup.Networks);
        }

        if (analysis.TimeStructure is not null)
        {
            setup.Inputs.Context.Warn("'timeStructure' has no effect without 'aggregate' or 'trend'.");
        }

        return null;
    }

    private TimeResults Run(Networks networks)
    {
        (TimeStructure structure, StationTrends? drifts) = SettingException.At("timeStructure", () =>
            StructureEstimator.Complete(_analysis.TimeStructure ?? new(), _data, _analysis.Accumulate?.Window, networks.Model, _context)
        );
        double excess =
            _inTrend is null || drifts is null
                ? 1
                : drifts.Excess(
                    structure,
                    time => _inTrend(time) && _analysis.Period?.Contains(time) != false,
                    _context.Workers
                );
        using var errors = new AveragingErrors(networks, _analysis.Estimators, _data.Deviations, _axis, structure, _context);
        int estimators = _table.Estimators.Count,
            all = _table.Targets.Count,
            size = errors.TargetsAtOnce(_cuts.Length + 1);
        MemoryBudget.Require(
            130.0 * all * estimators * _cuts.Sum(cut => cut.Windows.Count),
            "The aggregates",
            "Use fewer domains or longer windows."
        );
        List<Aggregate> aggregates = [];
        List<Trend> trends = [];
        (int sparse, int unbridged) = (0, 0);
        for (int first = 0; first < all; first += size)
        {
            Target[] targets = [.. Enumerable.Range(first, Math.Min(size, all - first)).Select(target => _table.Targets[target])];
            var plans = new Plan[targets.Length * estimators];
            _context.Workers.For(plans.Length, series =>
                plans[series] = PlanOf(first + series / estimators, series % estimators, structure)
            );
            errors.Assess(targets, Array.ConvertAll(plans, plan => plan.Combinations), done =>
                _context.Progress("Errors over time", (first + done * targets.Length) / all)
            );
            foreach ((int series, (WindowMeans[] means, TrendLine? line, Trend? trend)) in plans.Index())
            {
                Target target = targets[series / estimators];
                aggregates.AddRange(
                    means.SelectMany(kind => kind.Results(_axis, target.Name, _table.Estimators[series % estimators], target.Quantity.Name))
                );
                trends.AddRange(trend is null ? [] : [line?.Complete(trend, structure, excess) ?? trend]);
                (sparse, unbridged) = (sparse + means.Sum(kind => kind.Sparse), unbridged + means.Sum(kind => kind.Unbridged));
            }
        }

        WarnOfEmptyWindows(sparse, unbridged, aggregates.Count);
        WarnOfTrends(trends);
        WarnOfChangingNetwork();
        return new TimeResults
        {
            Analysis = _analysis,
            Aggregates = aggregates,
            Trends = trends,
            Structure = structure,
            Step = _axis.Step,
            HasSeveralQuantities = _table.Quantities.Count > 1,
        };
    }

    private Plan PlanOf(int target, int estimator, TimeStructure structure)
    {
        EstimateSeries series = EstimateSeries.Of(_table, _axis, target, estimator);
        var bridge = new Lazy<GapBridge?>(() =>
            GapBridge.Of(
                series,
                _axis,
                structure.AreaMean,
                Math.Min(0, _cuts.Min(cut => cut.Windows[0].Slots[0])),
                Math.Max(_axis.Slots[^1], _cuts.Max(cut => cut.Windows[^1].Slots[^1]))
            )
        );
        WindowMeans[] means = Array.ConvertAll(_cuts, cut => new WindowMeans(
            cut,
            series,
            bridge,
            _analysis.Aggregate!.MinCoverage,
            IsAbsolute
        ));
        if (_analysis.Trend is not { } options)
        {
            return new Plan(means, null, null);
        }

        series = EstimateSeries.Of(_table, _axis, target, estimator, _inTrend);
        return new Plan(
            means,
            TrendLine.Of(series, _axis, IsAbsolute),
            new Trend
            {
                Domain = _table.Targets[target].Name,
                Estimator = _table.Estimators[estimator],
                Quantity = _table.Targets[target].Quantity.Name,
                From = series.Count > 0 ? _table.Times[series.Times[0]] : default,
                To = series.Count > 0 ? _table.Times[series.Times[^1]] : default,
                Times = series.Count,
                Per = options.Per,
            }
        );
    }

    private void WarnOfEmptyWindows(int sparse, int unbridged, int all)
    {
        if (sparse > 0)
        {
            _context.Warn(
                FormattableString.Invariant(
                    $"{sparse:N0} of {all:N0} aggregates are left empty: with one estimate due every {_axis.Step}, they have less than {100 * _analysis.Aggregate!.MinCoverage:G3}% of theirs. "
                ) + "'aggregate.minCoverage' sets that limit."
            );
        }

        if (unbridged > 0)
        {
            _context.Warn(
                FormattableString.Invariant(
                    $"{unbridged:N0} of {all:N0} aggregates are left empty: the series is too short to tell what their missing times were like, "
                ) + "or has no value at that time of the year or day. Use a longer period, or windows without those times."
            );
        }
    }

    private void WarnOfTrends(List<Trend> trends)
    {
        if (trends.Count(trend => double.IsNaN(trend.Slope)) is > 0 and int empty)
        {
            _context.Warn(
                FormattableString.Invariant(
                    $"{empty:N0} of {trends.Count:N0} trends are left empty. A trend takes {TrendLine.LeastFreedom + 2} times or more, "
                ) + "and absolute values must span two years, so that it can be told from their annual cycle."
            );
        }

        // The weights of a derived quantity, or of a sum of variables, need not sum to one.
        List<Trend> damped = trends.FindAll(trend =>
            trend.WeightSum < LeastWeightSum && _data.Observations.Variables.Contains(trend.Quantity)
        );
        if (damped.MinBy(trend => trend.WeightSum) is { } worst)
        {
            _context.Warn(
                FormattableString.Invariant(
                    $"{damped.Count:N0} of {trends.Count:N0} trends are damped: the weights of '{worst.Estimator}' for '{worst.Domain}' sum to only {worst.WeightSum:F2}, "
                )
                    + "so only that share of a trend away from the background comes through. The interval does not allow for this. Give the estimator \"normalize\": true."
            );
        }
    }

    /// <summary>Stations that open or close in unlike places, such as high ones, put a step into absolute values that no error bar expects.</summary>
    private void WarnOfChangingNetwork()
    {
        if (_inTrend is null || !IsAbsolute)
        {
            return;
        }

        Snapshot[] times = [.. _data.Deviations.Snapshots.Where(snapshot => !snapshot.Sites.IsEmpty && _inTrend(snapshot.Time))];
        (int[] early, int[] late) = (new int[_data.Deviations.Sites.Count], new int[_data.Deviations.Sites.Count]);
        for (int time = 0; time < times.Length / 3; time++)
        {
            Array.ForEach(times[time].Sites.ToArray(), site => early[site]++);
            Array.ForEach(times[^(time + 1)].Sites.ToArray(), site => late[site]++);
        }

        double shared =
            early.Zip(late, Math.Min).Sum(count => (double)count)
            / Math.Max(early.Sum(count => (double)count), late.Sum(count => (double)count));
        if (shared < LeastSharedReports)
        {
            _context.Warn(
                FormattableString.Invariant(
                    $"The trend is of absolute values, and its first and last thirds have only {100 * shared:F0}% of their network in common. "
                )
                    + "If the stations that come or go lie higher or lower than the rest, that passes for a trend. Use a 'climatology' background, which removes each station's own level."
            );
        }
    }

    /// <summary>What is to be made of one series. The trend has no numbers yet.</summary>
    private sealed record Plan(WindowMeans[] Means, TrendLine? Line, Trend? Trend)
    {
        public IReadOnlyList<Combinations> Combinations =>
            [.. Means.Select(kind => kind.Combinations).Append(Line?.Combinations).OfType<Combinations>()];
    }
}
