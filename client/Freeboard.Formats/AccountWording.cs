using Freeboard.Extremes;
using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Models;
using static Freeboard.Formats.Figures;

namespace Freeboard.Formats;

/// <summary>The tables of a fit's account, which the tool and the printable pages share.</summary>
public static class AccountWording
{
    /// <summary>What follows a heading to give its unit.</summary>
    public static string In(string? unit) => unit is null ? "" : $" ({unit})";

    public static string ParameterUnits(HazardModel model, string? unit)
    {
        var own = unit ?? "the values' unit";
        var isLogarithmic = model.Distribution is Distribution.LogPearson3 or Distribution.Lognormal or Distribution.LogGumbel;
        return isLogarithmic
            ? $"The location and the scale are those of the natural logarithm of {own}. Slopes are per year."
            : $"A location, a threshold and a scale are in {own}. Slopes and rates are per year.";
    }

    public static string Year(AccountedValue value) => value.Year is null ? "undated" : Figures.Year(value.Year);

    public static string Value(AccountedValue value) =>
        value switch
        {
            { Lower: not null, Upper: not null } => $"{Number(value.Lower, 7)} to {Number(value.Upper, 7)}",
            { Lower: not null } => $"over {Number(value.Lower, 7)}",
            { Upper: not null } => $"under {Number(value.Upper, 7)}",
            _ => Number(value.Value, 7),
        };

    public static string Treatment(AccountedValue value) => Names.Of(value.Treatment).Replace('-', ' ');

    /// <summary>A heading that starts with <c>&gt;</c> marks a column of numbers.</summary>
    public static (string[] Headings, List<string[]> Rows) Levels(FitAccount account)
    {
        var periods = account.Levels.SelectMany(row => row.Levels, (_, level) => level.Period).Distinct().Order().ToList();
        string[] IfWeighted(string cell) => account.Levels.Any(row => row.Weight is not null) ? [cell] : [];
        string[] Row(NamedLevels row) =>
            [
                row.Name,
                .. IfWeighted(row.Weight is null ? "" : Percent(row.Weight)),
                .. periods.Select(period => Number(row.Levels.FirstOrDefault(level => level.Period == period)?.Level)),
            ];

        return (
            ["Best fit", .. IfWeighted(">Weight"), .. periods.Select(period => $">{Number(period, 5)} years{In(account.Unit)}")],
            [.. account.Levels.Select(Row)]
        );
    }
}
