using System.Text.Json;
using Freeboard.Contracts;
using Freeboard.Contracts.Operations;
using Freeboard.Grains.Storage;
using Npgsql;

namespace Freeboard.Grains.Operations;

/// <summary>An API key as it appears in a backup. The key cannot be recovered from its hash.</summary>
public sealed record StoredKey(string Hash, KeyHolder Holder);

/// <summary>Stores API keys. Only their hashes are kept, and outside the event log, so an exported log gives no access.</summary>
public sealed class KeyStore(NpgsqlDataSource database)
{
    /// <summary>A backup also reads stores of format 1, whose table has no column for portfolios.</summary>
    private const string Holders = """
        select name, role, created_at, revoked_at, hash, to_jsonb(api_keys) ->> 'portfolios' from freeboard.api_keys
        """;

    /// <param name="portfolios">The only ones that the key may see and change. Null for all.</param>
    /// <returns>The key, which cannot be read again.</returns>
    public async Task<string> CreateAsync(string name, Role role, IReadOnlyList<string>? portfolios = null)
    {
        RequireField.That(portfolios is not [], "portfolio", "must name at least one portfolio");
        var key = ApiKeys.Create();
        var added = await database.ExecuteAsync(
            "insert into freeboard.api_keys (hash, name, role, portfolios) "
                + "values ($1, $2, $3, $4::text[]) on conflict do nothing",
            ApiKeys.Hash(key),
            TextRules.CheckId(name, "name"),
            role.ToString().ToLowerInvariant(),
            portfolios?.Select(portfolio => TextRules.CheckId(portfolio, "portfolio")).Distinct().ToArray()
        );
        return added == 1
            ? key
            : throw RefusedException.Conflict("name", $"A key named '{name}' is in use. Revoke it, or choose another name.");
    }

    public async Task RevokeAsync(string name)
    {
        if (
            await database.ExecuteAsync(
                "update freeboard.api_keys set revoked_at = now() where name = $1 and revoked_at is null",
                name
            ) == 0
        )
        {
            throw RefusedException.NotFound("name", $"No key named '{name}' is in use.");
        }
    }

    public Task<List<KeyHolder>> ListAsync() => database.QueryAsync($"{Holders} order by created_at", Read);

    public async Task<KeyHolder?> IdentifyAsync(string hash) =>
        (await database.QueryAsync($"{Holders} where hash = $1 and revoked_at is null", Read, hash)).FirstOrDefault();

    public Task<List<StoredKey>> ExportAsync() =>
        database.QueryAsync($"{Holders} order by created_at", row => new StoredKey(row.GetString(4), Read(row)));

    /// <summary>Adds keys in the connection's transaction. One that the store already has stays as it is.</summary>
    internal static async Task RestoreAsync(NpgsqlConnection connection, IEnumerable<StoredKey> keys)
    {
        foreach (var (hash, holder) in keys)
        {
            try
            {
                await connection.ExecuteAsync(
                    "insert into freeboard.api_keys (hash, name, role, created_at, revoked_at, portfolios) "
                        + "values ($1, $2, $3, $4, $5, $6::text[]) on conflict (hash) do nothing",
                    hash,
                    holder.Name,
                    holder.Role.ToString().ToLowerInvariant(),
                    holder.CreatedAt,
                    holder.RevokedAt,
                    holder.Portfolios?.ToArray()
                );
            }
            catch (PostgresException error) when (error.SqlState == PostgresErrorCodes.UniqueViolation)
            {
                throw RefusedException.Conflict(
                    "name",
                    $"This store has another key named '{holder.Name}'. Revoke it, and restore again. Nothing was stored."
                );
            }
        }
    }

    private static KeyHolder Read(NpgsqlDataReader row) =>
        new(
            row.GetString(0),
            Enum.Parse<Role>(row.GetString(1), ignoreCase: true),
            row.GetInstant(2),
            row.IsDBNull(3) ? null : row.GetInstant(3)
        )
        {
            Portfolios = row.IsDBNull(5) ? null : JsonSerializer.Deserialize<string[]>(row.GetString(5)),
        };
}
