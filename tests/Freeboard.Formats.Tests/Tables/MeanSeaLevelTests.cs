using Freeboard.Extremes.Series;

namespace Freeboard.Formats.Tests.Tables;

public class MeanSeaLevelTests
{
    private static readonly ReadOptions Means = new() { Table = TableKind.MeanSeaLevel };

    private static IReadOnlyList<YearValue> LevelsIn(FileContents file) => Assert.Single(file.MeanSeaLevels).Item.Levels.Levels;

    [Theory]
    [InlineData("msl (m)")]
    [InlineData("Mean sea level (m)")]
    public void A_column_beside_the_values_holds_the_mean_levels(string title)
    {
        var file = Reading.Of($"year,highest (m),{title}\n2000,2.5,1.1\n2001,2.7,\n2002,2.6,1.2\n");

        Assert.Equal([2.5, 2.7, 2.6], Assert.Single(file.Series).Values());
        Assert.Equal([new(2000, 1.1), new(2002, 1.2)], LevelsIn(file));
    }

    [Fact]
    public void Mean_levels_are_converted_to_the_unit_of_the_values() =>
        Assert.Equal([new(2000, 1.5)], LevelsIn(Reading.Of("year,highest (m),msl (cm)\n2000,2.5,150\n")));

    [Fact]
    public void A_table_whose_only_values_are_mean_levels_holds_observations_unless_it_is_said_not_to()
    {
        const string Table = "site,year,msl\na,2000,1.1\na,2001,1.2\n";

        Assert.Empty(Reading.Of(Table).MeanSeaLevels);
        Assert.Equal([1.1, 1.2], Reading.Series(Table).Values());
        Assert.Empty(Reading.Of(Table, Means).Series);
        Assert.Equal([new(2000, 1.1), new(2001, 1.2)], LevelsIn(Reading.Of(Table, Means)));
    }

    [Fact]
    public void Months_are_averaged_and_a_year_that_lacks_one_is_left_out_with_a_warning()
    {
        var rows = Enumerable.Range(0, 23).Select(index => $"{2000 + (index / 12)},{1 + (index % 12)},{index}");

        var file = Reading.Of(string.Join('\n', ["year,month,value", .. rows]), Means);

        Assert.Equal([new(2000, 5.5)], LevelsIn(file));
        Assert.Contains(file.Warnings, warning => warning.Contains("lacks the mean sea level of a month"));
    }

    [Theory]
    [InlineData("year,value\n2000,1.1\n2000,1.2\n")]
    [InlineData("date,value\n2000-01-01,1.1\n2000-01-02,1.2\n")]
    [InlineData("value\n1.1\n1.2\n")]
    public void Levels_that_are_not_one_to_a_year_or_month_are_refused(string table) =>
        Assert.Contains("one value for each year or month", Reading.Refusal(table, Means).Message);

    [Fact]
    public void Daily_rows_with_a_column_of_that_name_are_still_read()
    {
        var file = Reading.Of("date,wind,msl\n2000-01-01,10,1013\n2000-01-02,12,1009\n2000-01-03,9,1011\n");

        Assert.Equal([10, 12, 9], Assert.Single(file.Series).Values());
        Assert.Empty(file.MeanSeaLevels);
    }
}
