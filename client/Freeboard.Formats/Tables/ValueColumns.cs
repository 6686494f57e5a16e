using System.Text.RegularExpressions;
using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>Decides which columns of the user's own table may hold observed values.</summary>
internal static partial class ValueColumns
{
    private const int MinRowsToBeConstant = 4;

    /// <summary>
    /// Whether the column may hold values. One that is empty in the first rows is searched to its end, because it may be a site
    /// whose record starts late.
    /// </summary>
    public static bool MayHoldValues(Column column, Table table)
    {
        if (column.Role != ColumnRole.Unknown)
        {
            return column.Role is ColumnRole.Value or ColumnRole.Measure;
        }

        if (column.Title.Length == 0 || column.IsOnlyTag || NumbersTheRows(column))
        {
            return false;
        }

        var startsEmpty = table.FirstRows.All(row => Numbers.IsMissing(row[column]));
        return startsEmpty ? table.HoldsNumbers(column) : table.FirstRows.Any(row => Numbers.IsNumber(row[column]));
    }

    /// <summary>Whether a column of numbers describes the station or the readings, by its title or by never changing.</summary>
    public static bool IsMetadata(Column column, Table table) =>
        column.Role == ColumnRole.Unknown && (MetadataKey().IsMatch(column.Key) || IsConstant(column, table));

    /// <summary>
    /// Whether the column has the same number in every row. Zero does not count, because a dry river reads 0 throughout.
    /// </summary>
    public static bool IsConstant(Column column, Table table) =>
        table.FirstRows.Count >= MinRowsToBeConstant
        && Numbers.Parse(table.FirstRows[0][column]) is not (null or 0)
        && table.Rows(report: false).All(row => row[column] == table.FirstRows[0][column]);

    /// <summary>Whether the title is that of a weather element, such as "tmax", and so not a site's name.</summary>
    public static bool IsWeather(Column column) => WeatherKey().IsMatch(column.Key);

    private static bool NumbersTheRows(Column column) => column.Key is "unnamed0" or "index" or "row" or "no";

    [GeneratedRegex(
        "^(elev(ation)?|alt(itude)?|easting|northing|(drainage|catchment|basin)?area(km2|sqmi)?|param(eter)?|type|source|count|n"
            + "|n?days|period.*|duration|quality.*|qc|qn[0-9]*|grade|sym(bol)?|doy|dayofyear|julian(day)?|week|rank|objectid|fid"
            + "|(station|site|gauge|gage)(height|elev(ation)?|alt(itude)?)|(years|length)ofrecord|recordlength|datum|gaugezero"
            + "|.+(flag|code|attributes|quality|stationnumber))$"
    )]
    private static partial Regex MetadataKey();

    [GeneratedRegex("^(t(max|min|avg|mean)|(max|min|mean|air|water)?temp(erature)?|(air)?pressure|(relative)?humidity)$")]
    private static partial Regex WeatherKey();
}
