namespace Oav.Formats;

/// <summary>The units of GHCN-Daily's elements, from section III of its readme.</summary>
internal static class GhcnElements
{
    /// <summary>What the stored whole number is divided by, and the unit of the result.</summary>
    public static (int Divisor, string Unit) Of(string element) =>
        element switch
        {
            "TMAX" or "TMIN" or "TAVG" or "TOBS" or "TAXN" or "ADPT" or "AWBT" or "MDTN" or "MDTX" or "MNPN" or "MXPN" => (10, "°C"),
            ['S', 'N' or 'X', >= '0' and <= '9', >= '0' and <= '9'] => (10, "°C"),
            "PRCP" or "EVAP" or "MDEV" or "MDPR" or "THIC" or "WESD" or "WESF" => (10, "mm"),
            "AWND" or ['W', 'S', 'F', _] => (10, "m/s"),
            "ASLP" or "ASTP" => (10, "hPa"),
            "SNOW" or "SNWD" => (1, "mm"),
            _ => (1, ""),
        };
}
