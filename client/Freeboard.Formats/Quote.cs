namespace Freeboard.Formats;

/// <summary>Shows a file's own text in a message, however long or damaged it is.</summary>
internal static class Quote
{
    private const int Longest = 60;
    private const int MostListed = 20;

    public static string Text(string text) => text.Length > Longest ? $"'{text[..Longest]}…'" : $"'{text}'";

    public static string List(IEnumerable<string> texts)
    {
        var shown = texts.Take(MostListed + 1).Select((text, index) => index < MostListed ? Text(text) : "…");
        return string.Join(", ", shown);
    }
}
