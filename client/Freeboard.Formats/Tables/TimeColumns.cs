using Freeboard.Formats.Cells;

namespace Freeboard.Formats.Tables;

/// <summary>The columns that together say when a row was observed.</summary>
internal sealed record TimeColumns
{
    public Column? Date { get; init; }

    public Column? Time { get; init; }

    public Column? Year { get; init; }

    public Column? Month { get; init; }

    public Column? Day { get; init; }

    public Column? Hour { get; init; }

    public Column? Minute { get; init; }

    /// <summary>
    /// The column of US time zones. It tells apart the two readings of each time in the hour that repeats in autumn.
    /// </summary>
    public Column? Zone { get; init; }

    /// <summary>A column that states the row's year or water year, as opposed to the year part of a date.</summary>
    public Column? StatedYear { get; init; }

    public bool IsEmpty => (Date ?? Year ?? StatedYear) is null;

    public Column?[] All => [Date, Time, Year, Month, Day, Hour, Minute, Zone, StatedYear];

    public bool Uses(Column column) => All.Contains(column);

    public static TimeColumns Of(Table table)
    {
        var (year, month, day, time) = (
            table[ColumnRole.Year],
            table[ColumnRole.Month],
            table[ColumnRole.Day],
            table[ColumnRole.Time]
        );

        var date = table[ColumnRole.Date] ?? DatesUnderOtherTitle(table);
        if (date is null && year is not null && month is not null)
        {
            return new TimeColumns
            {
                Year = year,
                Month = month,
                Day = day,
                Time = time,
                Hour = table[ColumnRole.Hour],
                Minute = table[ColumnRole.Minute],
                StatedYear = table[ColumnRole.WaterYear],
            };
        }

        return new TimeColumns
        {
            Date = date,
            Time = time == date ? null : time,
            Hour = table[ColumnRole.Hour],
            Minute = table[ColumnRole.Minute],
            Zone = table["tzcd"],
            StatedYear = table[ColumnRole.WaterYear] ?? year,
        };
    }

    public static int? YearIn(Row row, Column? column)
    {
        var text = row[column];
        if (Numbers.IsMissing(text))
        {
            return null;
        }

        // A year below 500 is refused. It is far more likely a two-digit year or a wrong column than a palaeoflood.
        return Numbers.ParseWhole(text) is >= 500 and <= PartialDate.LastYear and var year
            ? year
            : throw row.Place.Error($"{Quote.Text(text)} in column {Quote.Text(column!.Title)} is not a year such as 1950.");
    }

    public PartialDate? Read(Row row, DateColumn? dates)
    {
        var day = dates is not null ? dates.Read(row) : FromParts(row);
        if (day is not { Day: > 0 } date)
        {
            return day;
        }

        date = Zone is null ? date : date with { Offset = date.Offset ?? OffsetOf(row[Zone], row.Place) };
        var time = TimeOfDayIn(row);
        return Numbers.IsMissing(time) || time == "--:--"
            ? date
            : Dates.WithTime(date, time) ?? throw row.Place.Error($"{Quote.Text(time)} is not a time such as 06:30.");
    }

    /// <summary>
    /// Finds dates in a column whose title is ambiguous. "Datum" means a date in German and a reference level in English. "Time",
    /// "day" and "month" may hold whole dates, unless a column of years shows that they are only parts of one.
    /// </summary>
    private static Column? DatesUnderOtherTitle(Table table)
    {
        Column?[] candidates = table.Has(ColumnRole.Year)
            ? [table["datum"]]
            : [table[ColumnRole.Time], table[ColumnRole.Day], table[ColumnRole.Month], table["datum"]];
        return candidates.OfType<Column>().FirstOrDefault(column => table.FirstRows.Any(row => Dates.IsDate(row[column])));
    }

    private static short? OffsetOf(string zone, Place place)
    {
        int? hours = zone.ToUpperInvariant() switch
        {
            "" => null,
            "UTC" or "GMT" => 0,
            "ADT" => -3,
            "AST" or "EDT" => -4,
            "EST" or "CDT" => -5,
            "CST" or "MDT" => -6,
            "MST" or "PDT" => -7,
            "PST" or "AKDT" => -8,
            "AKST" or "HDT" => -9,
            "HST" => -10,
            "SST" => -11,
            "GST" or "CHST" => 10,
            _ => throw place.Error($"{Quote.Text(zone)} is not one of the USGS's time zones, such as EST or CDT."),
        };
        return (short?)(60 * hours);
    }

    private static int Part(Row row, Column? column) =>
        Numbers.IsMissing(row[column])
            ? 0
            : Numbers.ParseWhole(row[column])
                ?? Dates.MonthNamed(row[column])
                ?? throw row.Place.Error(
                    $"{Quote.Text(row[column])} in column {Quote.Text(column!.Title)} is not a whole number."
                );

    private string TimeOfDayIn(Row row)
    {
        var hour = row[Hour];
        if (hour == "")
        {
            return row[Time];
        }

        return hour.Contains(':') ? hour : $"{Part(row, Hour)}:{Part(row, Minute):D2}";
    }

    private PartialDate? FromParts(Row row)
    {
        if (YearIn(row, Year) is not { } year)
        {
            return null;
        }

        var moment = new PartialDate(year, Part(row, Month), Part(row, Day));
        return moment.IsValid
            ? moment
            : throw row.Place.Error($"There is no day {moment.Day} of month {moment.Month} in {year}. Correct the date.");
    }
}
