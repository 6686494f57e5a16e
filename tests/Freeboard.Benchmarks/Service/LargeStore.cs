using Freeboard.Grains.Storage;
using Freeboard.Silo.Postgres;
using Freeboard.Testing;

namespace Freeboard.Benchmarks.Service;

/// <summary>
/// A store of the demo's 10,000 sites, which grows by copies of them under new ids. Fitting each would take an hour.
/// </summary>
internal sealed class LargeStore(ScratchFolder folder, PrivatePostgres postgres) : IAsyncDisposable
{
    /// <summary>The events that make each site what it is now. The fit from before the pooling is left out.</summary>
    private const string Originals = """
        create temporary table originals as
        select row_number() over (order by stream_id, version) as place, stream_id, type, timestamp, data,
               row_number() over (partition by stream_id order by version) as version
        from (select *, max(version) over (partition by stream_id, type) as last_of_kind from freeboard.mt_events) as events
        where stream_id like 'site/%' and type <> 'risk-assessed' and (type <> 'model-fitted' or version = last_of_kind)
        order by place
        """;

    private const string CopyStreams = """
        insert into freeboard.mt_streams (id, version) select stream_id || $1, max(version) from originals group by stream_id
        """;

    private const string CopyEvents = """
        insert into freeboard.mt_events (seq_id, id, stream_id, version, type, timestamp, data)
        select nextval('freeboard.mt_events_sequence'), gen_random_uuid(), stream_id || $1, version, type, timestamp,
            case type
                when 'site-registered' then jsonb_set(data, '{details,id}', to_jsonb((data #>> '{details,id}') || $1))
                when 'capacity-fixed' then jsonb_set(data, '{asset}', to_jsonb((data ->> 'asset') || $1))
                when 'asset-added' then jsonb_set(data, '{asset}', (data -> 'asset') || jsonb_build_object(
                    'id', (data #>> '{asset,id}') || $1, 'site', (data #>> '{asset,site}') || $1))
                else data
            end
        from originals
        """;

    public string ConnectionString => postgres.ConnectionString;

    public static async Task<LargeStore> CreateAsync()
    {
        var folder = new ScratchFolder();
        string[] demo = ["demo", "--exit", "--all-gauged", "--data", folder.Root, "--sites", $"{ServiceBenchmarks.Sites}"];
        (await Tool.RunAsync(demo)).Succeeded();
        return new LargeStore(folder, await PrivatePostgres.StartAsync(folder.Root, Console.Error.WriteLine));
    }

    /// <summary>Call it once, while no silo runs.</summary>
    public async Task GrowAsync(int sites)
    {
        await using var database = Database.Connect(ConnectionString, commandTimeout: 0);
        await using var connection = await database.OpenConnectionAsync();
        await connection.ExecuteAsync("set enable_seqscan = on; set temp_buffers = '256MB'");
        await connection.ExecuteAsync(Originals);
        for (var copy = 1; copy < sites / ServiceBenchmarks.Sites; copy++)
        {
            await connection.ExecuteAsync(CopyStreams, $".{copy}");
            await connection.ExecuteAsync(CopyEvents, $".{copy}");
        }

        await connection.ExecuteAsync("analyze");
    }

    public async ValueTask DisposeAsync()
    {
        await postgres.DisposeAsync();
        folder.Dispose();
    }
}
