namespace Oav.Host;

/// <summary>Moves a fitted curve that is not positive definite to the nearest one that is.</summary>
/// <remarks>
/// Two valid curves are found. One has the same form, with its parameters drawn back toward their start until its spectrum
/// is nowhere negative. The other is the least-squares projection on all sums of some models that are proven valid.
/// The first keeps the user's model, and is taken unless it lies clearly further off.
/// </remarks>
internal static class CurveRepair
{
    private const int Distances = 120;
    private const int Scales = 24;
    private const int Halvings = 10;
    private const double Negligible = 0.002;
    private const double Faint = 0.05;
    private const double FaintWeight = 0.02;

    /// <summary>The statistics with every invalid curve replaced; null if there is none.</summary>
    /// <param name="fitted">The statistics as fitted.</param>
    /// <param name="problem">What was fitted.</param>
    /// <param name="values">The value of each of its model's parameters.</param>
    /// <param name="sample">The data, whose distances the curves are compared over.</param>
    /// <param name="catalog">Where valid models come from.</param>
    /// <param name="warn">Is told of each change.</param>
    public static Statistics? Run(Statistics fitted, HostFitProblem problem, double[] values, FitSample sample, PluginCatalog catalog, Action<string> warn)
    {
        Statistics? repaired = null;
        double[] distances = [.. Enumerable.Range(1, Distances).Select(step => EmpiricalStructure.Reach(sample) * Math.Pow((double)step / Distances, 1.5))];
        foreach ((IsotropicCorrelation model, string path, string fault) in Spectrum.Faults(fitted, sample.Surface, ""))
        {
            double[] curve = Curve(model, distances);

            // Where the curve has died away it says little, since a fit on positive bins has not seen those distances.
            double[] Weighted(Correlation other) => [.. Curve(other, distances).Zip(curve, (value, own) => Math.Abs(own) > Faint ? value : FaintWeight * value)];
            double Gap(Correlation? other) => other is null ? double.PositiveInfinity : Math.Sqrt(Weighted(other).Zip(Weighted(model), (a, b) => (a - b) * (a - b)).Average());
            Correlation? own = DrawBack(problem, values, path, sample.Surface), sum = Project(model, Weighted, distances[^1], sample, new CandidateModels(catalog));
            Correlation valid = (Gap(own) <= Math.Max(Negligible, 1.5 * Gap(sum)) ? own : sum) ?? throw new InputException(
                $"the fitted '{PluginEntry.NameOf(model)}' {fault}, and no valid curve near it was found. Use another model.");
            double change = Curve(valid, distances).Zip(curve, (a, b) => Math.Abs(a - b)).Max();
            warn(FormattableString.Invariant($"The fitted '{PluginEntry.NameOf(model)}' {fault}. It is replaced by the nearest valid curve, ")
                + FormattableString.Invariant($"{(valid == own ? "of the same form" : $"a {PluginEntry.NameOf(valid)} of other models")}, which changes the correlation by at most {change:G2}."));
            repaired = SettingsRewriter.Rewrite(repaired ?? fitted, (value, _, _, _) => ReferenceEquals(value, model) ? valid : value);
        }

        return repaired;
    }

    private static double[] Curve(Correlation model, double[] distances)
    {
        if (model is IsotropicCorrelation shape)
        {
            return PluginException.Guard(shape, () => Array.ConvertAll(distances, distance => distance / shape.Scale >= shape.Support ? 0 : shape.Evaluate(distance / shape.Scale)));
        }

        IReadOnlyList<MixturePart> parts = ((MixtureCorrelation)model).Decompose();
        double[][] curves = [.. parts.Select(part => Curve(part.Model, distances))];
        return [.. distances.Select((_, row) => parts.Select((part, index) => part.Weight * curves[index][row]).Sum() / parts.Sum(part => part.Weight))];
    }

    private static Correlation? DrawBack(HostFitProblem problem, double[] values, string path, Surface surface)
    {
        // A length only stretches the curve, so it stays.
        IsotropicCorrelation? At(double share)
        {
            Statistics moved = problem.Model.Tidy([.. problem.Model.Parameters.Select((parameter, index) =>
                SettingException.IsWithin(parameter.Name, path) && !problem.Model.Lengths.Contains(index) && !parameter.Name.StartsWith($"{path}.anisotropy", StringComparison.Ordinal)
                    ? parameter.ToValue(share * parameter.ToCoordinate(values[index])) : values[index])]);
            return Spectrum.Faults(moved, surface, "").Exists(fault => fault.Path == path) ? null
                : SettingsWalker.Walk(moved).Where(setting => setting.Path == path).Select(setting => setting.Value).OfType<IsotropicCorrelation>().First();
        }

        (IsotropicCorrelation? valid, double low, double high) = (At(0), 0, 1);
        for (int halving = 0; halving < Halvings && valid is not null; halving++)
        {
            double middle = (low + high) / 2;
            (valid, low, high) = At(middle) is { } found ? (found, middle, high) : (valid, low, middle);
        }

        return valid;
    }

    private static Correlation? Project(IsotropicCorrelation model, Func<Correlation, double[]> curve, double reach, FitSample sample, CandidateModels models)
    {
        IsotropicCorrelation[] basis =
        [
            .. from shape in models.ValidShapes(sample)
               from step in Enumerable.Range(0, Scales)
               select SettingsRewriter.With(shape, (nameof(shape.Scale), 2 * reach * Math.Pow(0.8, step))),
        ];

        // A heavy first row holds the sum at 1 at zero.
        const double Anchor = 30;
        double[] weights = basis.Length == 0 ? [] : NonNegativeLeastSquares.Solve([.. basis.Select(shape => (double[])[Anchor, .. curve(shape)])], [Anchor, .. curve(model)]);
        MixturePart[] parts = [.. basis.Zip(weights, (shape, weight) => new MixturePart { Model = shape, Weight = weight }).Where(part => part.Weight > 1e-5)];
        return parts.Length > 0 && models.Sum(parts) is { } sum ? SettingsRewriter.With(sum, (nameof(sum.Anisotropy), model.Anisotropy)) : null;
    }
}
