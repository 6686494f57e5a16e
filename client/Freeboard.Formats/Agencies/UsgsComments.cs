using System.Text.RegularExpressions;
using Freeboard.Formats.Series;
using Freeboard.Formats.Tables;

namespace Freeboard.Formats.Agencies;

/// <summary>An RDB file names its sites in the comments above its header.</summary>
internal static partial class UsgsComments
{
    public static void NameSites(Table table, SeriesTraits traits)
    {
        foreach (var match in table.Preamble.Select(line => SiteLine().Match(line)).Where(match => match.Success))
        {
            var series = table.Reading.SeriesOf(match.Groups["id"].Value, traits);
            series.Details = series.Details with { Name = match.Groups["name"].Value.Trim() };
        }
    }

    [GeneratedRegex(@"^#\s+USGS\s+(?<id>[0-9]{8,15})\s+(?<name>.+)$")]
    private static partial Regex SiteLine();
}
