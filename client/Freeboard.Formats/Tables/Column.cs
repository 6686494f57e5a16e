using System.Text.RegularExpressions;
using Freeboard.Contracts.Units;

namespace Freeboard.Formats.Tables;

/// <summary>A column, and what its title says of it.</summary>
/// <param name="Name">The title without its unit.</param>
internal sealed partial record Column(int Index, string Title, string Name, string? Unit)
{
    /// <summary>The name in lower case, with letters and digits only.</summary>
    public string Key { get; } = KeyOf(Name);

    public ColumnRole Role { get; init; } = RoleOf(Title, Name, Unit);

    /// <summary>The title as it stands in the file, whatever the user has said that the column is.</summary>
    public string Heading { get; init; } = Title;

    /// <summary>The user has said what the column is.</summary>
    public bool IsChosen { get; init; }

    /// <summary>True if the column is kept only as a tag, whatever its title would otherwise mean.</summary>
    public bool IsOnlyTag { get; private init; }

    /// <summary>What stands in brackets at the end of the title.</summary>
    public string? Note => Bracketed().Match(Title) is { Success: true } found ? found.Groups["note"].Value.Trim() : null;

    /// <summary>True if the title multiplies the unit, as in <c>Flow (1000 cfs)</c> or <c>Rain (0.1 mm)</c>.</summary>
    public bool IsScaled => Note is { } note && Multiplier().IsMatch(note.ToLowerInvariant());

    /// <summary>The vertical datum that follows the unit in a title such as <c>Elevation (ft NAVD88)</c>.</summary>
    public string? Datum =>
        Unit is not null && DatumAfterUnit().Match(Title) is { Success: true } found ? found.Groups["datum"].Value.Trim() : null;

    public static string KeyOf(string title) => string.Concat(title.Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    public static Column Parse(string title, int index)
    {
        var heading = title.TrimStart('#', ' ');
        var column = ParsePlain(string.Concat(heading.Select(PlainForm)).Trim(), index);
        return column with { Heading = heading, Unit = column.Unit is null ? null : UnitConversion.Canonical(column.Unit) };
    }

    /// <summary>Maps the full-width letters, brackets and unit signs of East Asian keyboards to their ASCII forms.</summary>
    private static string PlainForm(char character) =>
        character switch
        {
            >= '！' and <= '～' => $"{(char)(character - '！' + '!')}",
            '\u3000' => " ",
            '【' or '〔' or '{' => "(",
            '】' or '〕' or '}' => ")",
            '㎥' => "m3",
            '㎜' => "mm",
            '㎝' => "cm",
            _ => $"{character}",
        };

    /// <summary>A title that is only a unit, such as "cfs", stands for a measured quantity.</summary>
    private static ColumnRole RoleOf(string title, string name, string? unit)
    {
        var role = Synonyms.RoleOf(KeyOf(name));
        var isOnlyUnit = unit is not null && name == title;
        return role == ColumnRole.Unknown && isOnlyUnit ? ColumnRole.Measure : role;
    }

    private static Column ParsePlain(string title, int index)
    {
        if (Bracketed().Match(title) is { Success: true } bracketed)
        {
            var name = bracketed.Groups["name"].Value.Trim();
            return new Column(index, title, name.Length > 0 ? name : title, UnitInBrackets(title));
        }

        if (UnitInBrackets(title) is { } inner)
        {
            return new Column(index, title, AnyBrackets().Replace(title, "").Trim(), inner);
        }

        if (Synonyms.RoleOf(KeyOf(title)) != ColumnRole.Unknown)
        {
            return new Column(index, title, title, null);
        }

        var cut = title.LastIndexOfAny(['_', ' ']);
        if (cut > 0 && UnitConversion.IsKnown(title[(cut + 1)..]))
        {
            // The unit is the last word, as in "flow_cfs" or "Rain in mm".
            var beforeUnit = title[..cut].TrimEnd(',', ' ');
            var name = beforeUnit.EndsWith(" in", StringComparison.Ordinal) ? beforeUnit[..^" in".Length] : beforeUnit;
            return new Column(index, title, name, title[(cut + 1)..]);
        }

        return new Column(index, title, title, UnitConversion.IsKnown(title) ? title : null);
    }

    /// <summary>
    /// Finds a known unit in the title's brackets. Only the first word need be one, as in "m AOD" (metres above a datum).
    /// </summary>
    private static string? UnitInBrackets(string title) =>
        AnyBrackets()
            .Matches(title)
            .Select(found => found.Groups["note"].Value.Trim())
            .Select(note => note is ['i', 'n', ' ', .. var unit] ? unit : note)
            .SelectMany(note => new[] { note, note.Split(' ', ',')[0] })
            .FirstOrDefault(UnitConversion.IsKnown);

    public Column AsTag() => new(Index, Title, "", null) { Heading = Heading, IsOnlyTag = true };

    public bool IsCalled(string name) =>
        Title.Equals(name, StringComparison.OrdinalIgnoreCase)
        || (Key.Length > 0 && (Key == KeyOf(name) || KeyOf(Title) == KeyOf(name)));

    [GeneratedRegex(@"[(\[](?<note>[^()\[\]]*)[)\]]")]
    private static partial Regex AnyBrackets();

    [GeneratedRegex(@"(?<![0-9.,])(1[, ]?000+|0[.,]0*1|10\^?[3³6⁶])(?![0-9])|(\bx|×) ?10|thousand|million|tenth|hundred|1/10")]
    private static partial Regex Multiplier();

    [GeneratedRegex(@"^(?<name>[^(\[]*)[(\[](?<note>[^)\]]*)[)\]]\s*\*?$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"[(\[]\s*(?>(in )?)[^\s,)\]]+[\s,]+(above\s+)?(?<datum>[^\s,)\]][^)\]]*)[)\]]")]
    private static partial Regex DatumAfterUnit();
}
