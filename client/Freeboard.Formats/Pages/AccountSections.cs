using Freeboard.Extremes.Accounts;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using static Freeboard.Formats.Figures;

namespace Freeboard.Formats.Pages;

/// <summary>The parts of a printable page that tell how a fit was made.</summary>
internal static class AccountSections
{
    private static readonly string[] Bulletin17cSources =
    [
        "England, J. F., Jr., and others (2019). Guidelines for determining flood flow frequency: Bulletin 17C. "
            + "USGS Techniques and Methods 4-B5.",
        "Cohn, T. A., Lane, W. L., and Stedinger, J. R. (2001). Water Resources Research 37(6), for the confidence intervals.",
        "Cohn, T. A., and others (2013). Water Resources Research 49(8), for the Multiple Grubbs-Beck test.",
    ];

    public static Markup Statements(FitAccount? account)
    {
        if (account is null)
        {
            return Markup.Empty;
        }

        var (headings, rows) = AccountWording.Levels(account);
        var (titles, donors) = AccountWording.Donors(account);
        return Markup.Join(
            Markup.Join(account.Statements.Select(each => Markup.Of($"<p><b>{each.Topic}.</b> {each.Text}</p>\n"))),
            Html.Table(headings, rows),
            Html.Table(titles, donors)
        );
    }

    public static Markup Values(IReadOnlyList<PositionedValue> values, string? unit) =>
        Html.Table(
            ["Year", "Date", $">Value{AccountWording.In(unit)}", "Codes", ">Plotted at", "Treated as", "Why"],
            values.Select(each =>
                new[]
                {
                    AccountWording.Year(each.Entry),
                    each.Entry.Date,
                    AccountWording.Value(each.Entry),
                    each.Entry.Codes,
                    each.Exceedance is null ? "" : Percent(each.Exceedance),
                    AccountWording.Treatment(each.Entry),
                    each.Entry.Reason,
                }
            )
        );

    public static Markup Thresholds(Bulletin17cInputs inputs, string? unit)
    {
        static string Limit(double? limit) => Number(limit ?? double.PositiveInfinity, 7);

        return Html.Table(
            ["Perception threshold", $">Lower{AccountWording.In(unit)}", $">Upper{AccountWording.In(unit)}", "Comment"],
            inputs.Thresholds.Select(each =>
                new[] { $"{each.From} to {each.To}", Limit(each.Lower), Limit(each.Upper), each.Comment }
            )
        );
    }

    /// <summary>How the figures were found, in short, with the sources.</summary>
    public static Markup Method(FittedModel fit)
    {
        var (summary, sources) = fit.Method switch
        {
            Extremes.Fitting.Method.Bulletin17c => (
                "Low outliers are censored, and a Pearson III distribution is fitted to the logarithms of the flows by the "
                    + "Expected Moments Algorithm. The confidence intervals and the plotting positions are those of PeakFQ.",
                [.. Bulletin17cSources, Sources.ExpectedMoments, Sources.Positions]
            ),
            Extremes.Fitting.Method.ExpectedMoments => (
                "The distribution is fitted by moments that allow for censored and historic values, and its skew is weighed "
                    + "against a prior. This is not the procedure of Bulletin 17C.",
                [Sources.ExpectedMoments, Sources.Positions]
            ),
            Extremes.Fitting.Method.Transfer => (
                "The site has too short a record, so its floods come from other gauges, as the account describes.",
                [Sources.Kriging, Sources.LMoments]
            ),
            Extremes.Fitting.Method.Lmoments => ("The distribution is fitted by L-moments.", [Sources.LMoments]),
            Extremes.Fitting.Method.Mle => ("The distribution is fitted by maximum likelihood.", [Sources.Textbook]),
            Extremes.Fitting.Method.Gmle => (
                "The distribution is fitted by maximum likelihood, with a prior on its shape.",
                [Sources.Textbook, Sources.ShapePrior]
            ),
            _ => ("The distribution is fitted by the moments of the values.", new[] { Sources.Textbook }),
        };
        return Markup.Join(
            Html.Paragraph(
                $"{summary} A level that allows for uncertainty is passed with the stated chance when that chance is averaged "
                    + "over the errors of the fit. Freeboard's manual gives the details."
            ),
            Markup.Of($"<ul>{Markup.Join(sources.Select(source => Markup.Of($"<li>{source}</li>\n")))}</ul>\n")
        );
    }

    private static class Sources
    {
        public const string ExpectedMoments =
            "Cohn, T. A., Lane, W. L., and Baier, W. G. (1997). Water Resources Research 33(9), for the expected moments.";
        public const string Positions =
            "Hirsch, R. M., and Stedinger, J. R. (1987). Water Resources Research 23(4), for the plotting positions.";
        public const string LMoments = "Hosking, J. R. M., and Wallis, J. R. (1997). Regional Frequency Analysis. Cambridge.";
        public const string Kriging = "Cressie, N. (1993). Statistics for Spatial Data. Wiley.";
        public const string Textbook = "Coles, S. (2001). An Introduction to Statistical Modeling of Extreme Values. Springer.";
        public const string ShapePrior =
            "Martins, E. S., and Stedinger, J. R. (2000). Water Resources Research 36(3), for likelihood with a prior.";
    }
}
