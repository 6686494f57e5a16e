using System.Xml.Linq;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Files;

public class WithoutServerTests
{
    [Fact]
    public async Task Inspect_counts_the_values_and_says_what_it_skipped()
    {
        using var folder = new ScratchFolder();

        var entry = (await Tool.JsonAsync("inspect", folder.Write("mill.csv", "year,value\n1950,5\n1951,NA\n1952,7.5")))[0]!;

        Assert.Equal(("mill", 2, 7.5), ((string?)entry["site"], (int)entry["count"]!, (double)entry["maximum"]!));
        Assert.Equal(3, (int)entry["skipped"]![0]!["lines"]![0]!);
    }

    [Fact]
    public async Task A_fit_is_plotted_with_every_observation_in_each_plot()
    {
        using var folder = new ScratchFolder();

        (await Tool.RunAsync("fit", "examples/peaks.csv", "--site", "birch-02", "--plot", folder.PathOf("fit.svg"))).Succeeded();

        var plots = XDocument
            .Load(folder.PathOf("fit.svg"))
            .Root!.Elements()
            .Where(part => part.Name.LocalName == "svg")
            .ToList();
        var clips = plots.Descendants().Attributes("id").Select(id => id.Value).ToList();

        // Fifty years, and one dot in the legend. The frequency plot has a second there, for low outliers.
        Assert.Equal([52, 51, 51], plots.Select(plot => plot.Descendants().Count(shape => shape.Name.LocalName == "ellipse")));
        Assert.Distinct(clips);
    }
}
