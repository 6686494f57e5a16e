using System.Text.RegularExpressions;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Analysis;

/// <summary>Runs the commands of docs/examples.md, and looks for each line that the page shows in what they print.</summary>
public partial class WorkedExampleTests
{
    private const string Data = "$DATA/";

    public static TheoryData<string> Titles => [.. Sections.Keys];

    private static Dictionary<string, string> Sections =>
        File.ReadAllText(Repository.PathOf("docs/examples.md"))
            .Split("\n## ")
            .Skip(1)
            .ToDictionary(section => section.Split('\n')[0]);

    [Theory]
    [MemberData(nameof(Titles))]
    public async Task The_page_shows_what_the_tool_prints(string title)
    {
        using var folder = new ScratchFolder();
        var printed = new List<string>();
        foreach (var command in LinesOf(title, "sh"))
        {
            var words = command
                .Split(' ')
                .Skip(1)
                .Select(word =>
                    word.Split(Data) switch
                    {
                        [var before, var file] => before + SharedData.PathOf(file),
                        _ => word.StartsWith("examples/", StringComparison.Ordinal) ? Repository.PathOf(word) : word,
                    }
                );
            var start = Tool.StartInfo(words);
            start.WorkingDirectory = folder.Root;
            printed.AddRange((await Tool.RunAsync(start)).Succeeded().Output.Split('\n').Select(Tidy));
        }

        Assert.NotEmpty(LinesOf(title, "text"));
        Assert.All(LinesOf(title, "text"), line => Assert.Contains(line, printed));
    }

    private static List<string> LinesOf(string title, string language) =>
        [
            .. Block()
                .Matches(Sections[title])
                .Where(block => block.Groups[1].Value == language)
                .SelectMany(block => block.Groups[2].Value.Replace("\\\n", "").Split('\n'))
                .Select(Tidy)
                .Where(line => line != ""),
        ];

    private static string Tidy(string line) => string.Join(' ', line.Split([' ', '\r'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();
}
