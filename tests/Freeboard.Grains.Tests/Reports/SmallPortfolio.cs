using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Portfolios;
using Freeboard.Grains.Tests.Support;
using static Freeboard.Grains.Tests.Support.Book;

namespace Freeboard.Grains.Tests.Reports;

/// <summary>Four assets at two sites over three years: few enough to list every history that could happen.</summary>
internal static class SmallPortfolio
{
    public const int Years = 3;
    public const double Rate = 0.03;

    private static readonly Member[] Members =
    [
        new("a", "weak", Chance: 0.3, Value: 10, First: 0, Last: 1),
        new("a", "strong", Chance: 0.1, Value: 100, First: 0, Last: 2),
        new("a", "late", Chance: 0.2, Value: 7, First: 1, Last: 2),
        new("b", "alone", Chance: 0.15, Value: 40, First: 0, Last: 2),
    ];

    /// <summary>A year's flood is known by the band in which its exceedance probability falls.</summary>
    private static readonly double[] Edges = [0, 0.1, 0.15, 0.2, 0.3, 1];

    public static async Task StoreAsync(Book book)
    {
        await book.DeclareAsync("a");
        await book.DeclareAsync("b");
        foreach (var member in Members)
        {
            await book.AssetAsync(
                member.Site,
                member.Name,
                new Asset
                {
                    Capacity = LevelOf(member.Chance),
                    Value = member.Value,
                    Built = From + member.First,
                    EndOfLife = From + member.Last,
                    Tags = new Dictionary<string, string> { ["river"] = member.Site },
                }
            );
        }

        string[] all = [.. Members.Select(member => book.Id(member.Name))];
        await book.ConfigureAsync(
            new PortfolioSettings
            {
                Systems =
                [
                    new()
                    {
                        Id = "any",
                        Assets = all,
                        FailsWhen = SystemRule.Any,
                    },
                    new()
                    {
                        Id = "two",
                        Assets = all,
                        FailsWhen = SystemRule.AtLeast,
                        K = 2,
                    },
                    new()
                    {
                        Id = "all",
                        Assets = all,
                        FailsWhen = SystemRule.All,
                    },
                ],
            }
        );
    }

    public static List<History> Histories(bool sitesFloodTogether)
    {
        var bands = Edges.Length - 1;
        var draws = sitesFloodTogether ? Years : 2 * Years;
        var histories = new List<History>();
        for (var code = 0; code < Math.Pow(bands, draws); code++)
        {
            var drawn = Enumerable.Range(0, draws).Select(draw => code / (int)Math.Pow(bands, draw) % bands).ToArray();
            bool Fails(Member member, int year) =>
                year >= member.First
                && year <= member.Last
                && Edges[drawn[member.Site == "a" || sitesFloodTogether ? year : Years + year]] < member.Chance;

            histories.Add(
                new History(
                    drawn.Aggregate(1.0, (chance, band) => chance * (Edges[band + 1] - Edges[band])),
                    Members.Count(member => Enumerable.Range(0, Years).Any(year => Fails(member, year))),
                    [.. Enumerable.Range(0, Years).Select(year => Members.Count(member => Fails(member, year)))],
                    [
                        .. Enumerable
                            .Range(0, Years)
                            .Select(year => Members.Where(member => Fails(member, year)).Sum(member => member.Value)),
                    ]
                )
            );
        }

        return histories;
    }

    public static double Mean(this List<History> histories, Func<History, double> figure) =>
        histories.Sum(each => each.Chance * figure(each));

    public static double Chance(this List<History> histories, Func<History, bool> holds) =>
        histories.Mean(each => holds(each) ? 1 : 0);

    public sealed record History(double Chance, int Failures, int[] FailuresByYear, double[] Losses)
    {
        public double Discounted => Losses.Select((loss, year) => loss / Math.Pow(1 + Rate, year + 1)).Sum();
    }

    private sealed record Member(string Site, string Name, double Chance, double Value, int First, int Last);
}
