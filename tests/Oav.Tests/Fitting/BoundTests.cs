using static Oav.Tests.Fitting.Fields;

namespace Oav.Tests.Fitting;

public sealed class BoundTests
{
    private static readonly Position[] Places = Square(20);

    [Fact]
    public void A_parameter_that_ends_on_its_bound_draws_a_warning()
    {
        // A Gaussian is smoother than any Matérn curve.
        double[][] rows = Draw(Places, (a, b) => 4 * Math.Exp(-Math.Pow(Distance(a, b) / 500, 2)), 1e-4, times: 200);

        Assert.Contains(Of(Places, rows, new Matern()).Fit().Warnings, warning =>
            warning.Contains("'correlation.smoothness' ended on its upper bound", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void An_error_variance_of_zero_draws_none()
    {
        double[][] rows = Draw(Places, (a, b) => 4 * Soar(Distance(a, b) / 200), 0, times: 60);

        FitResult fit = Of(Places, rows, new Exponential()).Fit();

        Assert.InRange(fit.Fitted("observationError.variance"), 0, 1e-3);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("'observationError", StringComparison.Ordinal));
    }
}
