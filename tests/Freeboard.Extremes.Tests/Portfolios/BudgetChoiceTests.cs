using Freeboard.Extremes.Portfolios;

namespace Freeboard.Extremes.Tests.Portfolios;

public class BudgetChoiceTests
{
    [Fact]
    public void The_choice_is_the_best_of_all_subsets()
    {
        var random = new Random(1);
        for (var round = 0; round < 100; round++)
        {
            var candidates = Enumerable
                .Range(0, 10)
                .Select(_ => new Candidate($"{random.Next(6)}", random.Next(50), random.Next(-10, 60)))
                .ToList();
            var budget = random.Next(150);
            bool IsAllowed(List<Candidate> some) =>
                some.Sum(each => each.Cost) <= budget && some.DistinctBy(each => each.Group).Count() == some.Count;
            var best = Enumerable
                .Range(0, 1 << candidates.Count)
                .Select(subset => candidates.Where((_, index) => ((subset >> index) & 1) == 1).ToList())
                .Where(IsAllowed)
                .Max(some => some.Sum(each => each.Gain));

            var choice = BudgetChoice.Best(candidates, budget);

            var chosen = choice.Chosen.Select(index => candidates[index]).ToList();
            Assert.True(choice.Optimal && IsAllowed(chosen));
            Assert.Equal(best, chosen.Sum(each => each.Gain));
        }
    }

    /// <summary>A cost rule gives thousands of candidates. With whole costs, trying every budget finds the best gain.</summary>
    [Fact]
    public void The_best_of_thousands_of_candidates_is_still_proven()
    {
        const int Budget = 60_000;
        var random = new Random(2);
        var candidates = Enumerable
            .Range(0, 2_000)
            .Select(number => new Candidate($"{number}", random.Next(20, 1_000), random.Next(1, 5_000)))
            .ToList();
        var best = new double[Budget + 1];
        foreach (var (_, cost, gain) in candidates)
        {
            for (var money = Budget; money >= cost; money--)
            {
                best[money] = Math.Max(best[money], best[money - (int)cost] + gain);
            }
        }

        var choice = BudgetChoice.Best(candidates, Budget);

        Assert.True(choice.Optimal);
        Assert.InRange(choice.Chosen.Sum(index => candidates[index].Cost), 0, Budget);
        Assert.Equal(best[Budget], choice.Chosen.Sum(index => candidates[index].Gain));
    }
}
