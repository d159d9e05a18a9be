using System.Globalization;
using System.Runtime.CompilerServices;

namespace Oav.Formats;

/// <summary>Writes a number as the format G12 does, several times faster where no exponent is needed.</summary>
internal static class TwelveDigits
{
    private const int Digits = 12;

    private static ReadOnlySpan<double> Powers => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>Returns how many bytes were written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        int decimals = Powers.Length - 1;
        while (decimals > 0 && size * Powers[decimals] >= 1e12)
        {
            decimals--;
        }

        // The powers are exact, so the product is off by under 1e-4, which can change its rounding only near a half.
        double scaled = size * Powers[decimals],
            rounded = Math.Round(scaled);
        if (!(scaled >= 1e11 && rounded < 1e12 && Math.Abs(scaled - rounded) < 0.499))
        {
            return ByLibrary(value, text);
        }

        (ulong digits, int count) = ((ulong)rounded, Digits);
        for (; decimals > 0 && digits % 10 == 0; decimals--, count--)
        {
            digits /= 10;
        }

        int sign = value < 0 ? 1 : 0,
            length = sign + Math.Max(count, decimals + 1) + (decimals > 0 ? 1 : 0);
        text[0] = (byte)'-';
        for (int at = length - 1, point = decimals > 0 ? at - decimals : -1; at >= sign; at--)
        {
            (text[at], digits) = at == point ? ((byte)'.', digits) : ((byte)('0' + digits % 10), digits / 10);
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int ByLibrary(double value, Span<byte> text)
    {
        value.TryFormat(text, out int written, "G12", CultureInfo.InvariantCulture);
        return written;
    }
}
