namespace Freeboard.Contracts.Shards;

/// <summary>
/// Counts the assets that share an id, as a report's lines go by in order of id. Two sites that are written to at the same
/// moment can both accept one id, and both assets are then kept.
/// </summary>
internal sealed class SharedIdCount
{
    private string? lastId;
    private int run;
    private int count;

    public IEnumerable<string> Warnings =>
        count == 0 ? [] : [$"Assets that share their id with one at another site: {count:N0}."];

    public void Add(string id)
    {
        run = id == lastId ? run + 1 : 1;
        lastId = id;

        // The first asset of a run is counted when the second arrives.
        count += run switch
        {
            1 => 0,
            2 => 2,
            _ => 1,
        };
    }
}
