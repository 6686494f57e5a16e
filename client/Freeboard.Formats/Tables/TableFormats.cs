using Freeboard.Formats.Agencies;

namespace Freeboard.Formats.Tables;

/// <summary>Finds out what a table holds, and reads it.</summary>
internal static class TableFormats
{
    private static readonly ITableFormat Sites = new SiteTable();
    private static readonly ITableFormat Assets = new AssetTable();
    private static readonly ITableFormat Covariates = new CovariateTable();
    private static readonly ITableFormat Ratings = new RatingTable();
    private static readonly NoaaTides Tides = new();
    private static readonly ITableFormat Observations = new ObservationTable();

    /// <summary>
    /// The formats in the order in which they are tried. Observations come last, because that reader accepts any table.
    /// </summary>
    private static readonly ITableFormat[] Known =
    [
        .. KnownFormats.AgencyTables,
        .. KnownFormats.Inventories,
        Covariates,
        Ratings,
        Assets,
        Sites,
        Observations,
    ];

    public static void Read(Table table)
    {
        var format = table.Reading.Options.Table switch
        {
            _ when table.Reading.OnlyTable is { } only => only,
            TableKind.Sites => Sites,
            TableKind.Assets => KnownFormats.Inventories.FirstOrDefault(known => known.Recognises(table)) ?? Assets,
            TableKind.Covariates => Covariates,
            TableKind.Rating => Ratings,
            TableKind.Observations or TableKind.Wide => Observations,
            TableKind.MeanSeaLevel => Tides.Recognises(table) ? Tides : Observations,
            _ => Known.First(known => known.Recognises(table)),
        };
        table.Reading.Format = format.Name;
        if (format.Kind is { } kind)
        {
            ReadUserTable(table, format, kind);
        }
        else
        {
            format.Read(table);
        }
    }

    /// <summary>
    /// Reads one of the user's own tables. Its <see cref="TableOutline"/> goes with the result or with the error, so that the
    /// user can correct the columns.
    /// </summary>
    private static void ReadUserTable(Table table, ITableFormat format, TableKind kind)
    {
        var holds = table.Reading.Options.Table;
        try
        {
            if (holds is null)
            {
                TableAmbiguity.Check(table, kind);
                holds = kind;
            }

            format.Read(table);
            table.Reading.Tables.Add(TableOutline.Of(table, holds));
        }
        catch (FileFormatException error)
        {
            var problem = SeemsUnknownFormat(table)
                ? KnownFormats.Unknown($"Read as a table, it fails: {error.Problem}")
                : error.Problem;
            throw new FileFormatException(error.Place, problem, error.Field) { Table = TableOutline.Of(table, holds) };
        }
    }

    /// <summary>Whether the table has so few known titles that the file is probably in an unknown format.</summary>
    private static bool SeemsUnknownFormat(Table table)
    {
        var known = table.Columns.Count(column => column.Role != ColumnRole.Unknown);
        var hasTime = table.Has(ColumnRole.Year, ColumnRole.WaterYear, ColumnRole.Date);
        return table.Reading.Options is { Table: null, Column: null } && !hasTime && 3 * known < table.Columns.Count;
    }
}
