namespace Oav.Host.Workflows;

/// <summary>A stream of fixed length in memory. Unlike a <see cref="MemoryStream"/>, it may pass 2 GB.</summary>
internal sealed class PagedStream(long length) : Stream
{
    private const int PageSize = 1 << 24;

    private readonly byte[]?[] _pages = new byte[length / PageSize + 1][];

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => true;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        Span<byte> source = Advance(buffer.Length);
        source.CopyTo(buffer);
        return source.Length;
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Position + buffer.Length, length);
        while (!buffer.IsEmpty)
        {
            Span<byte> destination = Advance(buffer.Length);
            buffer[..destination.Length].CopyTo(destination);
            buffer = buffer[destination.Length..];
        }
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + origin switch
            {
                SeekOrigin.Current => Position,
                SeekOrigin.End => length,
                _ => 0,
            };

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Flush() { }

    /// <summary>Moves on by up to so many bytes, within one page, and returns them.</summary>
    private Span<byte> Advance(int count)
    {
        (long page, long start) = Math.DivRem(Position, PageSize);
        Span<byte> rest = (_pages[page] ??= new byte[Math.Min(PageSize, length - page * PageSize)]).AsSpan((int)start);
        rest = rest[..Math.Min(count, rest.Length)];
        Position += rest.Length;
        return rest;
    }
}
