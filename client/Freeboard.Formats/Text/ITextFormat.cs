namespace Freeboard.Formats.Text;

internal interface ITextFormat
{
    bool Recognises(TextFile text);

    void Read(TextFile text, FileReading reading);
}
