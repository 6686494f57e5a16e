using System.Text;
using Freeboard.Formats.Tests.Agencies;
using Freeboard.Formats.Tests.Tables;

namespace Freeboard.Formats.Tests;

/// <summary>Whatever happens to a file, a reader gives finite data or says where the fault is.</summary>
public class MutationTests
{
    private const int Trials = 600;

    private static readonly string[] Splinters =
    [
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        "\"",
        "-",
        ".",
        " ",
        "0",
        "99",
        "1e999",
        "NaN",
        "\0",
        "#",
        "[",
        "]",
        "{",
        "}",
        ":",
        "/",
        "null",
        "é",
        "\ud83c\udf0a",
        "0000",
        "99999999999",
        "\\u",
        "year",
        "site",
    ];

    private static readonly Dictionary<string, string> Texts = new(Samples.All)
    {
        ["observations"] = SavedFormTests.Clean,
        ["assets"] = SavedFormTests.CleanAssets,
        ["sites"] = "id,name,lat,lon,unit,hazard\n01000100,Mill,40.5,-70.25,cfs,river\n01000200,Stone,41,-71,m,tide",
        ["wide"] = "date;Alder;Birch\n14.03.1950;1,5;2\n15.03.1950;;3,25",
        ["json"] = """[{"site": "a", "year": 1950, "value": 1.5}, {"site": "a", "year": 1951, "value": null}]""",
    };

    public static TheoryData<string> Names => [.. Texts.Keys];

    [Theory(Timeout = 120_000)]
    [MemberData(nameof(Names))]
    public Task A_damaged_text_is_read_or_refused(string name) =>
        Task.Run(() => Damage(Encoding.UTF8.GetBytes(Texts[name])), TestContext.Current.CancellationToken);

    [Fact(Timeout = 120_000)]
    public async Task A_damaged_workbook_is_read_or_refused()
    {
        var workbook = await Workbooks.OfAsync(["year", "date", "value"], [1950, new DateTime(1950, 3, 14), 5.5]);
        await Task.Run(() => Damage(workbook), TestContext.Current.CancellationToken);
    }

    private static void Damage(byte[] valid)
    {
        for (var seed = 0; seed < Trials; seed++)
        {
            var random = new Random(seed);
            var bytes = Enumerable.Range(0, random.Next(1, 4)).Aggregate(valid, (damaged, _) => Mutate(damaged, random));
            var error = Record.Exception(() => AssertSound(Reading.Of(bytes)));
            Assert.True(
                error is null or FileFormatException { Place.Line: >= 1 },
                $"Seed {seed}: {error}\n{Encoding.UTF8.GetString(bytes)}"
            );
        }
    }

    private static void AssertSound(FileContents file)
    {
        Assert.NotEmpty(Inspection.Of(file));
        Assert.All(file.Series.SelectMany(series => series.Values()), value => Assert.True(double.IsFinite(value!.Value)));
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        var start = random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, start + random.Next(1, 12));
        var splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
        return random.Next(6) switch
        {
            0 => bytes[..start],
            1 => [.. bytes[..start], .. bytes[end..]],
            2 => [.. bytes[..end], .. bytes[start..]],
            3 => [.. bytes[..start], .. splinter, .. bytes[start..]],
            4 => [.. bytes[..start], .. splinter, .. bytes[end..]],
            _ => [.. bytes[..start], (byte)random.Next(256), .. bytes.Skip(start + 1)],
        };
    }
}
