using System.IO.Compression;

namespace Oav.Formats;

/// <summary>The content of a file in a zip archive. <see cref="ZipArchive"/> does not compare it with its checksum, so this does.</summary>
internal sealed class ZipContent(ZipArchiveEntry entry, string path) : InputStream(entry.Open(), path, entry.CompressedLength)
{
    private static readonly uint[] Remainders = Tabulate();

    private readonly uint _expected = entry.Crc32;
    private readonly string _path = path;
    private uint _checksum = uint.MaxValue;

    protected override void OnRead(ReadOnlySpan<byte> bytes)
    {
        uint checksum = _checksum;
        foreach (byte next in bytes)
        {
            checksum = Remainders[(byte)checksum ^ next] ^ (checksum >> 8);
        }

        _checksum = checksum;
    }

    protected override int AtEnd(Span<byte> buffer) => ~_checksum == _expected ? 0 : throw Damaged(_path);

    /// <summary>CRC-32 of each byte, with the polynomial of ISO 3309 in reversed bit order.</summary>
    private static uint[] Tabulate()
    {
        var remainders = new uint[256];
        for (uint i = 0; i < remainders.Length; i++)
        {
            remainders[i] = i;
            for (int bit = 0; bit < 8; bit++)
            {
                remainders[i] = (remainders[i] >> 1) ^ ((remainders[i] & 1) * 0xEDB88320);
            }
        }

        return remainders;
    }
}
