using System.Xml.Linq;
using Freeboard.Testing;

namespace Freeboard.EndToEnd.Tests.Conventions;

public class LayerTests
{
    [Theory]
    [InlineData("extremes", "")]
    [InlineData("contracts", "Extremes")]
    [InlineData("grains", "Contracts")]
    [InlineData("silo", "Grains")]
    [InlineData("client/Freeboard.Formats", "Contracts")]
    [InlineData("client/Freeboard.Gateway", "Contracts Formats")]
    [InlineData("client/Freeboard.Cli", "Gateway Silo")]
    public void A_project_references_only_the_layers_below_it(string folder, string allowed) =>
        Assert.Equal(
            allowed,
            string.Join(' ', References(folder, "ProjectReference").Select(path => path.Split('.')[^2]).Order())
        );

    [Theory]
    [InlineData("extremes", "Orleans Marten Npgsql")]
    [InlineData("contracts", "Marten Npgsql")]
    [InlineData("client/Freeboard.Formats", "Orleans Marten Npgsql")]
    [InlineData("client/Freeboard.Gateway", "Orleans.Server Marten Npgsql")]
    public void A_project_takes_no_package_of_another_layer(string folder, string banned) =>
        Assert.DoesNotContain(References(folder, "PackageReference"), package => banned.Split(' ').Any(package.Contains));

    private static IEnumerable<string> References(string folder, string kind) =>
        XDocument
            .Load(Directory.GetFiles(Repository.PathOf(folder), "*.csproj").Single())
            .Descendants(kind)
            .Select(item => (string)item.Attribute("Include")!);
}
