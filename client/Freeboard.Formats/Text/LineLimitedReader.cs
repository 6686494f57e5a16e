namespace Freeboard.Formats.Text;

/// <summary>Refuses a line past the limit, or a file with too many, before a parser has buffered it.</summary>
internal sealed class LineLimitedReader(TextReader inner, FileReading reading) : TextReader
{
    private int line = 1;
    private int length;
    private char previous;

    public override int Peek() => inner.Peek();

    public override int Read()
    {
        Span<char> one = stackalloc char[1];
        return Read(one) == 0 ? -1 : one[0];
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = inner.Read(buffer);
        foreach (var character in buffer[..count])
        {
            var endsLine = character is '\r' or '\n';
            line += endsLine && (previous, character) != ('\r', '\n') ? 1 : 0;
            length = endsLine ? 0 : length + 1;
            previous = character;
            if (length > reading.Limits.LineLength)
            {
                throw Here.Error($"The line is longer than the limit of {reading.Limits.LineLength:N0} characters.");
            }
        }

        return line - 1 <= reading.Limits.Rows
            ? count
            : throw Here.Error($"The file has more than the limit of {reading.Limits.Rows:N0} rows. Split it.");
    }

    private Place Here => new(reading.Name, line);

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}
