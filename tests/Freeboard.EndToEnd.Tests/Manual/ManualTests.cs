using System.Text.RegularExpressions;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Manual;

public partial class ManualTests
{
    /// <summary>If the tool now prints something else, run this with FREEBOARD_RECORD=1 and reread the page.</summary>
    [Fact]
    public async Task The_tutorial_and_the_guides_show_what_their_commands_print()
    {
        // The tutorial begins with a service's first start, on a new data folder.
        await using var service = await RunningService.StartAsync();
        Directory.CreateSymbolicLink(service.Scratch.PathOf("examples"), Repository.PathOf("examples"));
        Directory.CreateDirectory(service.Scratch.PathOf(".freeboard"));

        var tutorial = await new ManualPage("docs/tutorial.md").RunAsync(service);
        var upkeep = await new ManualPage("docs/guides/keep-current.md").RunAsync(service);
        var inventory = await new ManualPage("docs/guides/inventory.md").RunAsync(service);
        var study = await new ManualPage("docs/guides/bulletin17c-study.md").RunAsync(service);
        var seaWall = await new ManualPage("docs/guides/sea-wall.md").RunAsync(service);

        // What the pages' own sentences claim. Recording the output cannot make these pass.
        var moved = tutorial[tutorial.IndexOf("Latest cause", StringComparison.Ordinal)..].Split("Portfolio river")[0];
        Assert.Equal(2, Regex.Count(moved, "Recorded 21000"));
        Assert.Contains("The chosen upgrades cost", tutorial);
        Assert.Contains("far out of scale", upkeep);
        Assert.Contains("fairview-levee is over", upkeep);
        Assert.Contains("0 problems", upkeep);
        Assert.Contains("It has no capacity", inventory);
        Assert.Contains("low outlier", study, StringComparison.OrdinalIgnoreCase);
        Assert.Contains("rising-sea", seaWall);

        var readme = await File.ReadAllTextAsync(Repository.PathOf("README.md"));
        var shownInReadme = readme.Split("```text\n")[1].Split("```")[0].Split('\n').Skip(1);
        Assert.All(shownInReadme, line => Assert.Contains(line, tutorial));
    }

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading()
    {
        string[] pages =
        [
            .. Directory.GetFiles(Repository.Root, "*.md"),
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories),
        ];

        var broken =
            from page in pages
            from link in Link().Matches(File.ReadAllText(page))
            where !LeadsSomewhere(page, link.Groups["file"].Value, link.Groups["heading"].Value)
            select $"{Path.GetRelativePath(Repository.Root, page)}: {link.Value}";

        Assert.False(broken.Any(), string.Join('\n', broken));
    }

    private static bool LeadsSomewhere(string page, string file, string heading)
    {
        var target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
        if (!Path.Exists(target) || heading.Length == 0)
        {
            return Path.Exists(target);
        }

        var anchors =
            from line in File.ReadLines(target)
            where line.StartsWith('#')
            select NotInAnchor().Replace(line.TrimStart('#', ' ').ToLowerInvariant(), "").Replace(' ', '-');
        return anchors.Contains(heading);
    }

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
