using System.Text.Json;
using System.Text.RegularExpressions;
using Freeboard.Extremes;

namespace Freeboard.Formats.Tables;

/// <summary>What the user says that a column is, where its title does not tell.</summary>
/// <param name="Title">As it stands in the file.</param>
/// <param name="Meaning">A title that Freeboard knows, with or without a unit, or else <c>tag</c> or <c>ignore</c>.</param>
public sealed partial record ColumnMeaning(string Title, string Meaning)
{
    internal const string Option = "columns";
    internal const string Tag = "tag";
    internal const string Ignore = "ignore";

    /// <summary>The meanings that have no <see cref="ColumnRole"/>, because readers look these columns up by title.</summary>
    private static readonly string[] OtherMeanings =
    [
        "elevation",
        "datum",
        "datum_offset",
        "gauge_zero",
        "offset",
        "mean_sea_level",
        "drainage_km2",
        "drainage_sqmi",
        "donor",
        "regional_skew",
        "regional_skew_mse",
        "regional_skew_se",
        Tag,
        Ignore,
    ];

    /// <summary>
    /// Checks that every title in <c>--columns</c> exists. A mistyped one would otherwise be ignored, and its column read as the
    /// user did not intend.
    /// </summary>
    /// <exception cref="InvalidInputException">None of the files has a column that the options name.</exception>
    public static void RequireFound(ReadOptions options, IEnumerable<FileContents> files)
    {
        var titles = files.SelectMany(file => file.Titles).Distinct().ToList();
        if (options.Columns.FirstOrDefault(said => !titles.Exists(said.IsAbout)) is { } lost)
        {
            var others = titles.Count == 0 ? "" : $" The columns are {Quote.List(titles)}.";
            throw new InvalidInputException(Option, $"There is no column {Quote.Text(lost.Title)}.{others}");
        }
    }

    /// <param name="text">Such as <c>Deck (ft)=elevation,Notes=ignore</c>. A title may contain commas.</param>
    internal static List<ColumnMeaning> ParseAll(string? text)
    {
        if (text is null)
        {
            return [];
        }

        var pairs = Pairs().Match(text);
        if (!pairs.Success)
        {
            throw new InvalidInputException(Option, $"Write each column as TITLE=MEANING, not as {Quote.Text(text)}.");
        }

        return [.. pairs.Groups["title"].Captures.Zip(pairs.Groups["meaning"].Captures, Checked)];
    }

    /// <summary>Gives columns the titles that the user chose. Another column with the same meaning becomes a tag.</summary>
    internal static List<Column> Apply(List<Column> columns, IReadOnlyList<ColumnMeaning> meanings)
    {
        var retitled = columns.ConvertAll(column =>
            meanings.LastOrDefault(said => said.IsAbout(column.Heading))?.Retitle(column) ?? column
        );
        var chosen = retitled.FindAll(column => column is { IsChosen: true, IsOnlyTag: false });
        return retitled.ConvertAll(column =>
            !column.IsChosen && chosen.Exists(other => MeanTheSame(column, other)) ? column.AsTag() : column
        );
    }

    /// <summary>The title under which the manual lists a role.</summary>
    internal static string? NameOf(ColumnRole role) =>
        role switch
        {
            ColumnRole.Unknown or ColumnRole.Measure or ColumnRole.Crest => null,
            ColumnRole.Asset => "id",
            ColumnRole.AssetValue => "value",
            _ => JsonNamingPolicy.SnakeCaseLower.ConvertName(role.ToString()),
        };

    private static bool MeanTheSame(Column column, Column chosen) =>
        column.Key == chosen.Key
        || (NameOf(column.Role) is { } name && (name == NameOf(chosen.Role) || name == chosen.Key));

    private static ColumnMeaning Checked(Capture title, Capture meaning)
    {
        var said = new ColumnMeaning(title.Value.Trim(), meaning.Value.Trim());
        var column = Column.Parse(said.Meaning, 0);
        return Synonyms.RoleOf(column.Key) != ColumnRole.Unknown || OtherMeanings.Any(column.IsCalled)
            ? said
            : throw new InvalidInputException(
                Option,
                $"{Quote.Text(said.Meaning)} is not a meaning of a column. Use a title that Freeboard knows, such as id, site, "
                    + $"year, date, value, capacity, stage or elevation, or else {Tag} or {Ignore}."
            );
    }

    private bool IsAbout(string heading) => heading.Equals(Title, StringComparison.OrdinalIgnoreCase);

    private Column Retitle(Column column)
    {
        if (Column.KeyOf(Meaning) is Tag or Ignore)
        {
            var passedOver = Column.KeyOf(Meaning) == Tag ? column.AsTag() : column.AsTag() with { Title = "" };
            return passedOver with { IsChosen = true };
        }

        // The brackets of the original title are kept, because the unit, datum or currency in them still applies.
        var keepsNote = column.Note is not null && Column.Parse(Meaning, 0).Note is null;
        var retitled = Column.Parse(keepsNote ? $"{Meaning} ({column.Note})" : Meaning, column.Index);
        return retitled with { Heading = column.Heading, Unit = retitled.Unit ?? column.Unit, IsChosen = true };
    }

    [GeneratedRegex(@"^(?>(?<title>.+?)=(?<meaning>[\w ]+(\([^)]*\))?) *(,|$))+$")]
    private static partial Regex Pairs();
}
