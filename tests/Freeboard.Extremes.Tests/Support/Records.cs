using System.Globalization;
using Freeboard.Extremes.Fitting;
using Freeboard.Extremes.Pooling;
using Freeboard.Extremes.Series;
using Freeboard.Formats;
using Freeboard.Testing;
using MathNet.Numerics.Distributions;

namespace Freeboard.Extremes.Tests.Support;

/// <summary>Records to fit.</summary>
internal static class Records
{
    public const int FirstYear = 1951;

    public static ObservationRecord Annual(IEnumerable<double> values) =>
        ObservationRecord.OfAnnual(values.Select((value, index) => new YearValue(FirstYear + index, value)));

    public static ObservationRecord Daily(int days, Func<int, double?> valueOfDay) =>
        ObservationRecord
            .Empty(SeriesKind.Daily)
            .With(
                Enumerable
                    .Range(0, days)
                    .Select(day => new Observation { Date = Iso(new DateTime(2001, 1, 1).AddDays(day)), Value = valueOfDay(day) })
                    .Where(observation => observation.Value is not null)
            );

    public static ObservationRecord Events(IEnumerable<LoadEvent> events) =>
        ObservationRecord
            .Empty(SeriesKind.Events)
            .With(
                events.Select(each => new Observation
                {
                    Date = new DateTime((int)each.Time, 1, 1)
                        .AddDays(each.Time % 1 * 365)
                        .ToString("s", CultureInfo.InvariantCulture),
                    Value = each.Size,
                })
            );

    public static ObservationRecord Shared(string file, string column)
    {
        var series = DataFile.Read(SharedData.PathOf(file), new ReadOptions { Column = column }).Series.Single();
        return ObservationRecord.Empty(series.Kind, series.Basis).With(series.Observations);
    }

    /// <summary>Log-normal values, whose logarithms have a standard deviation of 0.6.</summary>
    public static double[] Floods(int count, int seed = 1) => [.. LogNormal.Samples(new Random(seed), 7, 0.6).Take(count)];

    /// <summary>The sites of one of the shared folders, with their coordinates.</summary>
    public static List<PooledSite> SharedSites(string folder, string file, Hazard hazard)
    {
        var places = DataFile
            .Read(SharedData.PathOf($"{folder}/sites.csv"))
            .Sites.ToDictionary(row => row.Item.Id, row => row.Item);
        return
        [
            .. from series in DataFile.Read(SharedData.PathOf($"{folder}/{file}")).Series
            let record = ObservationRecord.Empty(series.Kind, series.Basis).With(series.Observations)
            let place = places[series.Site]
            let request = record.Request(hazard: hazard) with { MetresPerUnit = place.Unit == "m" ? 1 : null }
            select new PooledSite(series.Site, request, place.Latitude, place.Longitude),
        ];
    }

    /// <summary>By inversion, written out so that it owes nothing to the code under test.</summary>
    public static double[] Gev(Random random, int count, double location, double scale, double shape) =>
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => location + (scale * (Math.Pow(-Math.Log(random.NextDouble()), -shape) - 1) / shape)),
        ];

    public static FitRequest Request(
        this ObservationRecord record,
        ModelSpecification? specification = null,
        Hazard hazard = Hazard.Other
    ) =>
        new()
        {
            Record = record,
            Specification = specification!,
            Hazard = hazard,
        };

    public static FittedModel Fit(this FitRequest request)
    {
        var outcome = SiteFitter.Fit(request);
        Assert.Null(outcome.Failure);
        return outcome.Fit!;
    }

    public static FittedModel Fit(
        this ObservationRecord record,
        ModelSpecification? specification = null,
        Hazard hazard = Hazard.Other
    ) => record.Request(specification, hazard).Fit();

    private static string Iso(DateTime day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
