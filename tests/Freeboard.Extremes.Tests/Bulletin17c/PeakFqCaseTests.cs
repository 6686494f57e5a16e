using System.Text;
using System.Text.Json.Nodes;
using Freeboard.Extremes.Bulletin17c;
using Freeboard.Extremes.Diagnostics;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Series;
using Freeboard.Extremes.Tests.Support;
using Freeboard.Formats;
using Freeboard.Formats.PeakFq;
using Freeboard.Testing;

namespace Freeboard.Extremes.Tests.Bulletin17c;

/// <summary>The expected values are PeakFQ's and Bulletin 17C's, and are read in place.</summary>
public class PeakFqCaseTests
{
    private const int Count = 47;

    /// <summary>PeakFQ prints flows to one decimal at most.</summary>
    private const double Rounding = 0.05;

    public static TheoryData<int> Numbers => [.. Enumerable.Range(0, Count)];

    [Theory]
    [MemberData(nameof(Numbers))]
    public void The_analysis_agrees_with_PeakFQ(int number)
    {
        var (given, request) = Case(number);
        var (expected, quantiles) = (given["expected"]!, given["expected"]!["quantiles"]!.AsArray());
        var report = FitReport.Of(
            request,
            new FitReportOptions { ReturnPeriods = [.. quantiles.Select(each => 1 / (double)each!["aep"]!)] }
        );
        var fit = report.Fit.Bulletin17c!;

        // Two cases are marked as not reproducible from their printed inputs. They are held to what their notes say.
        var (moments, levels, limits) = given["caution"] is null ? (0.001, 0.001, 0.01) : (0.004, 0.005, 0.05);
        Assert.Equal((int)expected["lowOutliers"]!, fit.LowOutliers);
        Assert.Equal((double)expected["lowOutlierThreshold"]!, fit.LowOutlierThreshold);
        Agree(expected["mean"], fit.Mean, moments);
        Agree(expected["sd"], fit.Sd, moments);
        Agree(expected["skew"], fit.Skew, moments);
        Agree(expected["stationSkew"], fit.StationSkew, given["caution"] is null ? moments : 0.01);
        Agree(expected["stationSkewMse"], fit.StationSkewMse, moments);
        Agree(expected["skewWeightFactor"], fit.SkewWeightFactor, moments);
        foreach (var (quantile, level) in quantiles.Zip(report.ReturnLevels))
        {
            Agree(quantile!["level"], level.Level, Rounding + (levels * level.Level));
            Agree(quantile["lower"], level.Lower, Rounding + (limits * level.Lower!.Value));
            Agree(quantile["upper"], level.Upper, Rounding + (limits * level.Upper!.Value));
        }

        var flows = Bulletin17cFitter.TestedFlows(FloodRecord.Of(request));
        foreach (var (index, pValue) in (expected["mgbtPValues"]?.AsArray() ?? []).Index())
        {
            Agree(pValue, MultipleGrubbsBeck.PValue(flows.Length, index + 1, MultipleGrubbsBeck.Scores(flows)[index]), 1e-4);
        }
    }

    [Fact]
    public void The_files_written_for_PeakFQ_give_the_same_analyses_again()
    {
        var gauges = Records.SharedSites("usgs-portfolio", "peaks.csv", Hazard.River).Where((_, index) => index % 25 == 0);
        var specification = new ModelSpecification { Method = Method.Bulletin17c };
        var requests = Enumerable
            .Range(0, Count)
            .Select(number => Case(number).Request)
            .Concat(gauges.Select(site => site.Request with { Specification = specification }))
            .Select(request => (Request: request, Fit: SiteFitter.Fit(request).Fit?.Bulletin17c))
            .Where(each => each.Fit is not null)
            .ToList();
        var files = new PeakFqFiles("my study", null);
        requests.ForEach(each => files.Add("a river", each.Request, each.Fit!));
        Assert.Contains("\r\nH00000001 ", files.Peaks);
        using var folder = new ScratchFolder();
        folder.Write(files.PeaksName, files.Peaks);

        var read = DataFile.Read(folder.Write("my study.psf", files.Specification));

        Assert.Equal(requests.Count, read.Studies.Count);
        foreach (var (index, (_, fit)) in requests.Index())
        {
            var (first, again) = (fit!, RequestOf(read, index).Fit().Bulletin17c!);
            Assert.Equal(
                (first.Years, first.LowOutliers, first.HistoricPeaks),
                (again.Years, again.LowOutliers, again.HistoricPeaks)
            );
            Assert.Equal(first.Mean, again.Mean, 1e-6);
            Assert.Equal(first.Skew, again.Skew, 1e-5);
            Assert.Equal(first.StationSkewMse, again.StationSkewMse, 1e-4);
        }
    }

    /// <summary>The search for this gauge's covariance ends where the matrix is only just positive definite.</summary>
    [Fact]
    public void Rounding_does_not_cost_a_fit_its_limits()
    {
        var gauge = Records.SharedSites("usgs-portfolio", "peaks.csv", Hazard.River).Single(site => site.Site == "07227300");
        var fit = (gauge.Request with { Specification = new() { Method = Method.Bulletin17c } }).Fit().Bulletin17c!;
        for (var step = 0; step < 8; step++)
        {
            Assert.NotNull(ConfidenceLimits.Of(fit with { Sd = fit.Sd + (step * 1e-13) }));
        }
    }

    private static void Agree(JsonNode? expected, double? actual, double tolerance)
    {
        if (expected is not null)
        {
            Assert.True(
                Math.Abs((double)expected - actual ?? double.NaN) <= tolerance,
                $"{expected.GetPath()} is {expected}, not {actual}."
            );
        }
    }

    private static (JsonNode Given, FitRequest Request) Case(int number)
    {
        var cases = JsonNode.Parse(File.ReadAllText(SharedData.PathOf("bulletin17c/cases.json")))!.AsArray();
        Assert.Equal(Count, cases.Count);
        var given = cases[number]!;
        var request = RequestOf(DataFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(given.ToJsonString())), "case.json"), 0);
        var options = request.Specification.Bulletin17c! with { Confidence = (double?)given["expected"]!["confidence"] };
        return (given, request with { Specification = request.Specification with { Bulletin17c = options } });
    }

    private static FitRequest RequestOf(FileContents file, int index) =>
        new()
        {
            Record = ObservationRecord.Empty(SeriesKind.Annual, YearBasis.Water).With(file.Series[index].Observations),
            Specification = file.Studies[index].Item.Study.Specification,
            Bulletin17c = file.Studies[index].Item.Study.Inputs,
        };
}
