using System.Globalization;
using System.Text.RegularExpressions;

namespace Freeboard.Formats.Cells;

/// <summary>Dates and times as people and agencies write them. A year of two digits is never guessed.</summary>
internal static partial class Dates
{
    private const int LastSerial = 80_000;

    /// <summary>Excel counts a 29 February 1900 that never was, so its earlier serials are a day out.</summary>
    private const int FirstTrueSerial = 61;

    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.MonthNames;

    public static Moment? Parse(string text, DateOrder order = DateOrder.MonthFirst)
    {
        var colon = text.IndexOf(':');
        var split = colon < 0 ? -1 : text.LastIndexOfAny([' ', 'T'], colon);
        var day = ParseDay(split < 0 ? text : text[..split].TrimEnd(' ', ','), order);
        var moment = split < 0 || day is null ? day : WithTime(day.Value, text[(split + 1)..]);
        return moment is { IsValid: true } ? moment : null;
    }

    /// <summary>Whether the text is a count of days, and can be neither a year nor a date without separators.</summary>
    public static bool IsOnlySerial(string text) =>
        text.Length > 0 && char.IsAsciiDigit(text[^1]) && ParseSerial(text) is not null && Parse(text) is null;

    public static Moment? ParseSerial(string text)
    {
        if (
            !double.TryParse(text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var days)
            || days is not (>= 1 and <= LastSerial)
        )
        {
            return null;
        }

        var moment = Moment.Of(DateTime.FromOADate(days < FirstTrueSerial ? days + 1 : days).AddSeconds(30));
        return double.IsInteger(days) ? moment with { Minute = null } : moment;
    }

    public static Moment? WithTime(Moment day, string time)
    {
        if (Clock().Match(time) is not { Success: true } clock)
        {
            return null;
        }

        var (hour, minute, half) = (Digits(clock, "hour"), Digits(clock, "minute"), clock.Groups["half"]);
        if (minute > 59 || (half.Success && hour > 12))
        {
            return null;
        }

        hour = half.Success ? (hour % 12) + (half.ValueSpan[0] is 'p' or 'P' ? 12 : 0) : hour;
        var offset =
            ((60 * Digits(clock, "zoneHour")) + Digits(clock, "zoneMinute")) * (clock.Groups["sign"].Value == "-" ? -1 : 1);
        var moment = day with { Minute = (short)((60 * hour) + minute), Offset = (short)offset };
        return moment.IsValid ? moment : null;
    }

    public static int? MonthNamed(string name)
    {
        var index =
            name.Length < 3 ? -1 : Array.FindIndex(Months, month => month.StartsWith(name, StringComparison.OrdinalIgnoreCase));
        return index < 0 ? null : index + 1;
    }

    private static Moment? ParseDay(string text, DateOrder order)
    {
        if (
            text is [_, _, _, _, '-', _, _, '-', _, _]
            && Whole(text.AsSpan(0, 4)) is { } year
            && Whole(text.AsSpan(5, 2)) is { } month
            && Whole(text.AsSpan(8, 2)) is { } day
        )
        {
            return new Moment(year, month, day);
        }

        if (Unseparated().Match(text) is { Success: true } packed)
        {
            var minute = (60 * Digits(packed, "hour")) + Digits(packed, "minute");
            var date = new Moment(Digits(packed, "year"), Digits(packed, "month"), Digits(packed, "day"));
            return packed.Groups["hour"].Success ? date with { Minute = (short)minute } : date;
        }

        // Nobody writes the month first between dots.
        var dayFirst = order == DateOrder.DayFirst || text.Contains('.');
        return
            FromParts(
                Ordinal().Replace(text, "").Split(['-', '/', '.', ' ', ','], StringSplitOptions.RemoveEmptyEntries),
                dayFirst
            )
                is { } moment
            && !(text.Count(character => character is '.' or ',') == 1 && Numbers.IsNumber(text))
            ? moment
            : null;
    }

    private static Moment? FromParts(string[] parts, bool dayFirst) =>
        parts switch
        {
            [{ Length: 4 } year, var month] when Whole(year) is not null => Build(year, month, "0"),
            [var month, { Length: 4 } year] => Build(year, month, "0"),
            [{ Length: 4 } year, var month, var day] when Whole(year) is not null => Build(year, month, day),
            [var month, var day, { Length: 4 } year] when MonthNamed(month) is not null => Build(year, month, day),
            [var day, var month, { Length: 4 } year] when dayFirst || MonthNamed(month) is not null => Build(year, month, day),
            [var month, var day, { Length: 4 } year] => Build(year, month, day),
            [var weekday, _, _, _] when weekday.All(char.IsLetter) && MonthNamed(weekday) is null => FromParts(
                parts[1..],
                dayFirst
            ),
            _ => null,
        };

    private static Moment? Build(string year, string month, string day) =>
        (Whole(year), Whole(month) ?? MonthNamed(month), Whole(day)) is ({ } y, { } m, { } d) ? new Moment(y, m, d) : null;

    private static int? Whole(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole) ? whole : null;

    private static int Digits(Match match, string group) => Whole(match.Groups[group].ValueSpan) ?? 0;

    [GeneratedRegex(
        @"^(?<year>[12][0-9]{3})((?<month>[0-9]{2})((?<day>[0-9]{2})"
            + @"((?<hour>[0-9]{2})(:?(?<minute>[0-5][0-9]))?)?)?)?([.,]0+)?$"
    )]
    private static partial Regex Unseparated();

    [GeneratedRegex(
        @"^(?<hour>[0-9]{1,2}):?(?<minute>[0-9]{2})(:[0-9]{2}([.,][0-9]+)?)? ?(?<half>[ap]m)? ?"
            + @"(Z|UTC|GMT|(?<sign>[-+])(?<zoneHour>[01][0-9]):?(?<zoneMinute>[0-9]{2})?)?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Clock();

    [GeneratedRegex("(?<=[0-9])(st|nd|rd|th)")]
    private static partial Regex Ordinal();
}
