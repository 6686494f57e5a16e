using Freeboard.Extremes;
using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Distributions;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Models;
using static Freeboard.Formats.Figures;

namespace Freeboard.Formats;

/// <summary>Words and tables that describe how a fit was made. The tool and the printable pages share them.</summary>
public static class AccountWording
{
    /// <summary>The suffix that adds a unit to a heading, such as " (cfs)". Empty if there is no unit.</summary>
    public static string In(string? unit) => unit is null ? "" : $" ({unit})";

    public static string ParameterUnits(HazardModel model, string? unit)
    {
        var own = unit ?? "the values' unit";
        var inUnit = unit is null ? "" : $" in {unit}";
        var isLogarithmic = model.Distribution is Distribution.LogPearson3 or Distribution.Lognormal or Distribution.LogGumbel;
        return isLogarithmic
            ? $"The location and the scale describe the natural logarithms of the values{inUnit}. Slopes are per year."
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

    /// <summary>
    /// The table of return levels for each model that was tried. A heading that starts with <c>&gt;</c> marks a column of
    /// numbers.
    /// </summary>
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

    /// <summary>The gauges that a transferred model came from, as a table.</summary>
    public static (string[] Headings, List<string[]> Rows) Donors(FitAccount account) =>
        (
            ["Donor", ">Weight", ">Area (km²)", ">Distance (km)", $">2-year flood{In(account.Unit)}"],
            [
                .. account.Donors.Select(donor =>
                    new[]
                    {
                        donor.Site,
                        $"{donor.Weight:0.000}",
                        Figures.Number(donor.AreaKm2),
                        Figures.Number(donor.DistanceKm),
                        Figures.Number(donor.IndexFlood),
                    }
                ),
            ]
        );

    /// <summary>Where a model came from, in a few words.</summary>
    /// <param name="inDetail">For a fit to the site's own record, adds the method's version and the record's years.</param>
    public static string Origin(FittedModel? fit, bool inDetail = false) =>
        fit switch
        {
            null => "declared",
            { Transfer: not null, N: 0 } => "transferred from other gauges",
            { Transfer: not null } => $"transferred from other gauges and blended with {fit.N} values",
            _ when inDetail => $"fitted by {Names.Of(fit.Method)} (version {fit.MethodVersion}) to {fit.N} values, "
                + $"{Figures.Year(fit.FirstYear)} to {Figures.Year(fit.LastYear)}",
            _ => $"fitted by {Names.Of(fit.Method)} to {Figures.Whole(fit.N)} values",
        };
}
