using Oav.Host.Fitting;

namespace Oav.Tests;

/// <summary>One example of each built-in function of distance, valid on the sphere.</summary>
public static class Models
{
    private static readonly Dictionary<string, Func<double, Anisotropy?, IsotropicCorrelation>> Examples = new()
    {
        ["bessel"] = (scale, stretch) =>
            new Bessel
            {
                Scale = scale,
                Order = 1,
                Anisotropy = stretch,
            },
        ["damped-cosine"] = (scale, stretch) =>
            new DampedCosine
            {
                Scale = scale,
                Frequency = 0.5,
                Anisotropy = stretch,
            },
        ["exponential"] = (scale, stretch) => new Exponential { Scale = scale, Anisotropy = stretch },
        ["gaspari-cohn"] = (scale, stretch) => new GaspariCohn { Scale = scale, Anisotropy = stretch },
        ["gaussian"] = (scale, stretch) => new Gaussian { Scale = scale, Anisotropy = stretch },
        ["matern"] = (scale, stretch) =>
            new Matern
            {
                Scale = scale,
                Smoothness = 0.8,
                Anisotropy = stretch,
            },
        ["powered-exponential"] = (scale, stretch) =>
            new PoweredExponential
            {
                Scale = scale,
                Power = 0.7,
                Anisotropy = stretch,
            },
        ["rational-quadratic"] = (scale, stretch) =>
            new RationalQuadratic
            {
                Scale = scale,
                Shape = 0.6,
                Anisotropy = stretch,
            },
        ["soar"] = (scale, stretch) => new Soar { Scale = scale, Anisotropy = stretch },
        ["spherical"] = (scale, stretch) => new Spherical { Scale = scale, Anisotropy = stretch },
        ["toar"] = (scale, stretch) => new Toar { Scale = scale, Anisotropy = stretch },
        ["wendland"] = (scale, stretch) => new Wendland { Scale = scale, Anisotropy = stretch },
    };

    public static TheoryData<string> Names => [.. Examples.Keys];

    public static IsotropicCorrelation Isotropic(string name, double scale, Anisotropy? anisotropy = null) =>
        Examples[name](scale, anisotropy);
}
