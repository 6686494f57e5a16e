using System.Text;

namespace Freeboard.Formats.Tests;

internal static class Reading
{
    public static FileContents Of(string text, ReadOptions? options = null, string name = "file.csv") =>
        Of(Encoding.UTF8.GetBytes(text), options, name);

    public static FileContents Of(byte[] bytes, ReadOptions? options = null, string name = "file.csv") =>
        DataFile.Read(new MemoryStream(bytes), name, options);

    public static ObservedSeries Series(string text, ReadOptions? options = null, string name = "file.csv") =>
        Assert.Single(Of(text, options, name).Series);

    public static FileFormatException Refusal(string text, ReadOptions? options = null) =>
        Assert.Throws<FileFormatException>(() => Of(text, options));

    public static double?[] Values(this ObservedSeries series) =>
        [.. series.Observations.Select(observation => observation.Value)];

    public static string?[] Dates(this ObservedSeries series) => [.. series.Observations.Select(observation => observation.Date)];

    public static int?[] Years(this ObservedSeries series) => [.. series.Observations.Select(observation => observation.Year)];
}
