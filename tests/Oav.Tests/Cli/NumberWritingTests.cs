using System.Globalization;
using System.Text;
using Oav.Formats;

namespace Oav.Tests;

public sealed class NumberWritingTests
{
    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_twelve_digits()
    {
        var random = new Random(12);
        IEnumerable<double> edges = Enumerable
            .Range(-8, 24)
            .SelectMany(power =>
                new[] { 1, 1 - 1e-16, 1 - 4e-13, 1 - 5e-13, 1 - 6e-13, 1 + 5e-12, 1.5, 1.0000000000149, 2.5000000000050 }.Select(factor =>
                    factor * Math.Pow(10, power)
                )
            );
        IEnumerable<double> scattered = Enumerable.Range(0, 200_000).Select(_ => Math.Pow(10, 22 * random.NextDouble() - 7));
        IEnumerable<double> rounded = Enumerable.Range(0, 50_000).Select(_ => Math.Round(1000 * random.NextDouble(), random.Next(6)));
        var text = new byte[32];
        foreach (
            double size in edges.Concat(scattered).Concat(rounded).Concat([0, double.Epsilon, double.MaxValue, double.PositiveInfinity])
        )
        {
            double value = random.Next(2) == 0 ? size : -size;
            Assert.Equal(
                value.ToString("G12", CultureInfo.InvariantCulture),
                Encoding.ASCII.GetString(text, 0, TwelveDigits.Write(value, text))
            );
        }
    }
}
