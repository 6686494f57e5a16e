using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Cautions;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Formats;
using Freeboard.Testing;
using MathNet.Numerics.Statistics;

namespace Freeboard.Extremes.Tests.Bulletin17c;

public class FloodRecordTests
{
    private static readonly ModelSpecification Bulletin = new() { Method = Method.Bulletin17c };
    private static readonly double[] Floods = Records.Floods(40);
    private static readonly ObservationRecord Gauged = Records.Annual(Floods);

    public static TheoryData<string, PerceptionThreshold?, FlowInterval?> Contradictions =>
        new()
        {
            { "threshold of 1940 to 1930 ends before it begins", new(1940, 1930, 5000), null },
            {
                "threshold of 1930 has a lower limit of 5,000, which is above its upper limit of 10",
                new(1930, 1930, 5000, 10),
                null
            },
            { "threshold of 1930 needs limits that are finite and 0 or more", new(1930, 1930, -1), null },
            { "interval of 1930 has a lower limit of 9, which is above its upper limit of 8", null, new(1930, 9, 8) },
            { "The peak of 1951 is", new(1900, 1951, 1e6), null },
            { "no flow above 1 could be measured", new(1960, 1960, 0, 1), null },
            { "The peak of 1920 is 10 to 20, but the perception threshold", new(1900, 1950, 5000), new(1920, 10, 20, true) },
        };

    [Theory]
    [MemberData(nameof(Contradictions), DisableDiscoveryEnumeration = true)]
    public void A_contradiction_is_refused_with_its_year_and_cause(
        string message,
        PerceptionThreshold? threshold,
        FlowInterval? interval
    )
    {
        var inputs = new Bulletin17cInputs
        {
            Thresholds = threshold is null ? [] : [threshold],
            Intervals = interval is null ? [] : [interval],
        };
        Assert.Contains(message, SiteFitter.Fit(Gauged.Request(Bulletin) with { Bulletin17c = inputs }).Failure);
    }

    [Fact]
    public void Without_censoring_the_moments_are_those_of_the_logarithms()
    {
        var fit = Gauged.Fit(Bulletin with { Bulletin17c = new() { LowOutlierThreshold = 0 } }).Bulletin17c!;
        var logarithms = Array.ConvertAll(Floods, Math.Log10);
        Assert.Equal(logarithms.Mean(), fit.Mean, 1e-9);
        Assert.Equal(logarithms.StandardDeviation(), fit.Sd, 1e-9);
        Assert.Equal(logarithms.Skewness(), fit.Skew, 1e-9);
    }

    [Fact]
    public void A_threshold_for_early_years_leaves_the_gauged_years_in()
    {
        var inputs = new Bulletin17cInputs { Thresholds = [new(1901, 1950, 9000)] };
        var fit = (Gauged.Request(Bulletin) with { Bulletin17c = inputs }).Fit();
        Assert.Equal((40, 90), (fit.N, fit.Bulletin17c!.Years));
    }

    [Fact]
    public void A_historic_flood_without_a_threshold_gets_an_assumed_one_and_a_caution()
    {
        var record = Gauged.With([Peak(1931, 9000, "7")]);
        var fit = record.Fit(Bulletin);
        Assert.Contains(
            "19 ungauged years from 1932 to 1950",
            fit.Cautions.Single(each => each.Code == CautionCodes.AssumedThreshold).Message
        );

        var given = (record.Request(Bulletin) with { Bulletin17c = new() { Thresholds = [new(1931, 1950, 9000)] } }).Fit();
        Assert.Equal(given.Model.Parameters, fit.Model.Parameters);
        Assert.DoesNotContain(given.Cautions, each => each.Code == CautionCodes.AssumedThreshold);
    }

    /// <summary>PeakFQ takes such a peak as exact, so the moments are those of all the logarithms.</summary>
    [Fact]
    public void A_historic_flood_next_to_the_gauged_years_is_fitted()
    {
        var record = Gauged.With([Peak(1950, 20_000, "7")]);
        var fit = record.Fit(Bulletin with { Bulletin17c = new() { LowOutlierThreshold = 0 } });
        double[] logarithms = [.. Floods.Append(20_000).Select(Math.Log10)];
        Assert.Equal(logarithms.StandardDeviation(), fit.Bulletin17c!.Sd, 1e-9);
        Assert.Equal(logarithms.Skewness(), fit.Bulletin17c.Skew, 1e-9);
        Assert.Contains("peak of 1950", fit.Cautions.Single(each => each.Code == CautionCodes.AssumedThreshold).Message);
    }

    [Theory]
    [InlineData(null, 1950, "7", true)]
    [InlineData(null, 1900, "7", false)]
    [InlineData(Method.Bulletin17c, null, "7", true)]
    [InlineData(Method.Bulletin17c, 1991, "6", true)]
    [InlineData(Method.Bulletin17c, 1991, "3", false)]
    [InlineData(Method.Bulletin17c, 2005, null, true)]
    public void A_great_flood_that_is_left_out_gives_a_caution(Method? method, int? year, string? codes, bool isExpected)
    {
        var record = Gauged.With([Peak(year, 3 * Floods.Max(), codes)]);
        var fit = record.Request(new() { Method = method, LastYear = 2000 }, Hazard.River).Fit();
        var warns = fit.Warnings.Any(warning => warning.Contains("was 3.0 times the largest", StringComparison.Ordinal));
        Assert.Equal(isExpected, warns);
    }

    [Fact]
    public void A_doubtful_threshold_or_interval_gives_a_caution()
    {
        static string? Doubt(Bulletin17cInputs inputs, params PeakStage[] stages)
        {
            var fit = (Gauged.Request(Bulletin) with { Bulletin17c = inputs, Stages = stages }).Fit();
            return fit.Cautions.SingleOrDefault(each => each.Code == CautionCodes.DoubtfulThreshold)?.Message;
        }

        // Half of 40 gauged years pass the median. That 10 more years do not has a chance of C(30,10)/C(50,10) = 0.0029,
        // and that 14 do not has one of C(34,14)/C(54,14) = 0.0004.
        var median = Floods.Median();
        Assert.Null(Doubt(new() { Thresholds = [new(1941, 1950, median)] }));
        Assert.Contains("0 of its 14 years, but in 20 of 40", Doubt(new() { Thresholds = [new(1937, 1950, median)] }));

        Assert.Contains("1902 lies outside", Doubt(new() { Intervals = [new(1902, 6000, 9000)] }));
        Assert.Null(Doubt(new() { Intervals = [new(1902, 6000, 9000, Historic: true)] }));
        Assert.Contains("1902 has a stage", Doubt(new() { Thresholds = [new(1900, 1950, 9000)] }, new PeakStage(1902, null, 27)));
    }

    [Fact]
    public void Years_to_come_are_refused()
    {
        var inputs = new Bulletin17cInputs { Thresholds = [new(1991, 2107, 9000)] };
        var refusal = Assert.Throws<InvalidInputException>(() => inputs.Validate(2026));
        Assert.Contains("2107, which is still to come", refusal.Message);
    }

    [Fact]
    public void Regulated_peaks_are_left_out_unless_they_are_asked_for()
    {
        var regulated = Gauged.With(Gauged.All.Skip(5).Select(peak => peak with { Codes = "6" }));
        Assert.Contains("35 peaks that are regulated", SiteFitter.Fit(regulated.Request(Bulletin)).Failure);
        var included = regulated.Fit(Bulletin with { Bulletin17c = new() { IncludeRegulated = true } });
        Assert.Equal(Gauged.Fit(Bulletin).Model.Parameters, included.Model.Parameters);
    }

    [Fact]
    public void Dry_years_give_the_same_curve_in_any_unit_of_flow()
    {
        const double CfsPerCubicMetre = 35.3147;
        double[] flows = [.. Floods.Select((flow, index) => index % 3 == 0 ? 0 : Math.Pow(flow / 500, 5))];
        var inCfs = Records.Annual(flows).Fit(Bulletin).Bulletin17c!;
        var metric = Records.Annual(flows.Select(flow => flow / CfsPerCubicMetre)).Request(Bulletin) with
        {
            CfsPerUnit = CfsPerCubicMetre,
        };
        Assert.Equal(inCfs.Skew, metric.Fit().Bulletin17c!.Skew, 1e-7);
    }

    /// <summary>The expected values are R's: the same integral by its integrate, qbeta and pt.</summary>
    [Theory]
    [InlineData(8, 4, -6, 0.0117929)]
    [InlineData(10, 1, -4.5, 0.0111175)]
    [InlineData(10, 5, -5, 0.00770859)]
    [InlineData(12, 6, -3, 0.0298624)]
    [InlineData(17, 8, -3.5, 0.00267222)]
    [InlineData(20, 10, -3, 0.00462487)]
    [InlineData(25, 2, -3.6, 0.00232619)]
    [InlineData(40, 20, -2.1, 0.00900377)]
    [InlineData(60, 1, -4.2, 0.00323859)]
    [InlineData(150, 1, -3.3, 0.0917264)]
    [InlineData(150, 75, -1.65, 0.00893884)]
    public void The_outlier_tests_integral_is_accurate(int size, int rank, double score, double expected) =>
        Close.Relative(expected, MultipleGrubbsBeck.PValue(size, rank, score), 1e-3);

    [Fact]
    public void Every_shared_gauge_gets_a_curve_with_limits_or_a_reason()
    {
        var outcomes = Records
            .SharedSites("usgs-portfolio", "peaks.csv", Hazard.River)
            .Select(site => site.Request with { Specification = Bulletin })
            .Select(request => (Request: request, SiteFitter.Fit(request).Failure))
            .ToList();
        Assert.All(outcomes.Select(each => each.Failure).OfType<string>(), failure =>
            Assert.Matches("needs 10 years|exact peaks are left", failure)
        );

        var options = new FitReportOptions { ReturnPeriods = [100] };
        foreach (var (request, _) in outcomes.Where((each, index) => each.Failure is null && index % 25 == 0))
        {
            var level = Assert.Single(FitReport.Of(request, options).ReturnLevels);
            Assert.InRange(level.Level, level.Lower!.Value, level.Upper!.Value);
        }
    }

    [Fact]
    public void A_fit_whose_limits_cannot_be_found_still_has_levels_and_plots()
    {
        var peaks = DataFile.Read(SharedData.PathOf("usgs/02482550.rdb")).Series[0].Observations;
        var request = ObservationRecord
            .Empty(SeriesKind.Annual, YearBasis.Water)
            .With(peaks)
            .Request(Bulletin with { Bulletin17c = new() { LowOutlierThreshold = 30_000 } });

        var report = FitReport.Of(request);

        Assert.All(report.ReturnLevels, level => Assert.Null(level.Upper));
        Assert.Contains(report.Cautions, each => each.Message.Contains("censors 52 of 58 years", StringComparison.Ordinal));
        Assert.Contains(ConfidenceLimits.NotFound.Caution, SiteDiagnostics.Of(request, report.Fit).Cautions);
    }

    private static Observation Peak(int? year, double value, string? codes) =>
        new()
        {
            Year = year,
            Value = value,
            Codes = codes,
        };
}
