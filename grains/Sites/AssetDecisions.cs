using Freeboard.Contracts;
using Freeboard.Contracts.Assets;
using Freeboard.Contracts.Events;
using Freeboard.Contracts.Sites;
using Freeboard.Extremes;
using Freeboard.Grains.Storage;

namespace Freeboard.Grains.Sites;

/// <summary>Decides the events for adding, changing and retiring assets.</summary>
internal static class AssetDecisions
{
    /// <param name="siteOf">Gives the site of an existing asset, or null for a new id.</param>
    /// <param name="moving">The assets that are moving here from other sites, by id, as they were stored there.</param>
    public static ImportOutcome Put(
        Decision<SiteState> site,
        AssetImport command,
        Func<string, string?> siteOf,
        IReadOnlyDictionary<string, Asset>? moving = null
    )
    {
        var rows = new RowOutcomes();
        var seen = new Dictionary<string, Asset>();
        rows.ForEach(command.Assets, (index, row) =>
        {
            var riskState = site.State.RiskState;
            AssetRules.Check(row);
            SiteAccess.CheckAsset(site, row.Id, siteOf(row.Id));
            if (siteOf(row.Id) is { } other && other != riskState.Id)
            {
                var remedy =
                    other == Asset.OwnSiteOf(row.Id) ? "Revise the import to move it." : "Retire it there before moving it.";
                throw RefusedException.Invalid("site", $"Asset {row.Id} stands at site {other}. {remedy}");
            }

            if (!seen.TryAdd(row.Id, row))
            {
                RequireField.That(Content.Same(seen[row.Id], row), "id", $"{row.Id} is given twice, with different contents");
                rows.Unchanged++;
                return;
            }

            var stored = riskState.FindAsset(row.Id)?.Asset;
            var earlier = stored
                ?? moving?.GetValueOrDefault(row.Id)
                ?? site.State.RetiredAssets.GetValueOrDefault(row.Id)?.Asset;
            if (earlier is not null && command.Fields?.ElementAtOrDefault(index) is { } fields)
            {
                row = new AssetRevision(row, fields).Over(earlier);
                AssetRules.Check(row);
            }

            var asset = row with
            {
                Site = riskState.Id,
                Tags = Content.Sorted(row.Tags),
                Currency = string.IsNullOrWhiteSpace(row.Currency) ? null : row.Currency.Trim().ToUpperInvariant(),
                Portfolios = PortfoliosOf(row, stored, command.Portfolio, riskState),
            };
            if (stored is null)
            {
                Add(site, index, asset, command.Revise, rows);
            }
            else
            {
                Change(site, index, stored, asset, command.Revise, rows);
            }
        });

        // Skip this in a dry run. The same import may bring the rating or the datum, which the site does not have yet.
        if (!command.DryRun)
        {
            rows.Warnings.AddRange(seen.Keys.Select(id => WhyNoCapacity(id, site.State.RiskState)).OfType<string>());
        }

        return rows.ToOutcome();
    }

    public static void Retire(Decision<SiteState> site, string asset, string? movedTo = null)
    {
        if (site.State.RiskState.FindAsset(asset) is not null)
        {
            site.Add(new AssetRetired(asset) { MovedTo = movedTo });
        }
        else if (!site.State.RetiredAssets.ContainsKey(asset))
        {
            throw RefusedException.NotFound("asset", $"Site {site.State.RiskState.Id} has no asset '{asset}'.");
        }
    }

    /// <summary>Adds an asset, and restores the assumed capacity that it had when it was last at the site.</summary>
    public static void BringBack(Decision<SiteState> site, AssetState asset)
    {
        site.Add(new AssetAdded(asset.Asset));
        if (asset.FixedLevel is { } level)
        {
            site.Add(new CapacityFixed(asset.Asset.Id, level));
        }
    }

    /// <returns>The id of the asset that an event is about; null if it is about the site.</returns>
    public static string? AssetOf(DomainEvent happened) =>
        happened switch
        {
            AssetAdded added => added.Asset.Id,
            AssetChanged changed => changed.Asset.Id,
            AssetRetired retired => retired.Asset,
            CapacityFixed fixing => fixing.Asset,
            _ => null,
        };

    /// <summary>The reason why the asset's height cannot be compared with its site's values, or null if it can.</summary>
    private static string? WhyNoCapacity(string id, SiteRiskState site)
    {
        if (site.FindAsset(id) is not { IsCapacityGiven: true } asset)
        {
            return null;
        }

        try
        {
            AssetCapacity.Of(asset, site);
            return null;
        }
        catch (InvalidInputException error)
        {
            return $"Asset {id} is stored, but cannot be assessed yet. {error.Message}";
        }
    }

    private static void Add(Decision<SiteState> site, int index, Asset asset, bool revise, RowOutcomes rows)
    {
        var retired = site.State.RetiredAssets.GetValueOrDefault(asset.Id);
        if (retired is not null && !revise)
        {
            rows.Skipped.Add(new RowNote(index, $"Asset {asset.Id} was retired. Revise the import to bring it back."));
            return;
        }

        Join(site, asset);
        BringBack(site, new AssetState(asset, retired?.LevelKeptBy(asset)));
        rows.Added++;
    }

    private static void Change(Decision<SiteState> site, int index, Asset stored, Asset asset, bool revise, RowOutcomes rows)
    {
        var differences = EventSummaries.Differences(stored, asset);
        if (differences.Length == 0)
        {
            rows.Unchanged++;
            return;
        }

        if (!revise && !Content.Same(stored with { Portfolios = asset.Portfolios }, asset))
        {
            throw RefusedException.Conflict(
                "asset",
                $"Asset {asset.Id} differs from the stored one ({differences}). Revise the import to apply it."
            );
        }

        Join(site, asset);
        site.Add(new AssetChanged(asset));
        rows.Corrected.Add(new RowNote(index, $"{asset.Id}: {differences}"));
    }

    private static void Join(Decision<SiteState> site, Asset asset)
    {
        foreach (var portfolio in asset.Portfolios ?? [])
        {
            SiteRegistration.Join(site, portfolio);
        }
    }

    /// <summary>
    /// The portfolios of an asset after the command. There is always at least one, or no report would show the asset.
    /// </summary>
    private static string[] PortfoliosOf(Asset given, Asset? stored, string? joining, SiteRiskState site)
    {
        IEnumerable<string> portfolios = (joining, given.Portfolios) switch
        {
            ({ } name, _) => [.. stored?.Portfolios ?? [], .. given.Portfolios ?? [], TextRules.CheckId(name, "portfolio")],
            (null, { Count: > 0 } own) => own,
            _ => stored?.Portfolios ?? [site.Portfolios[0]],
        };
        return [.. portfolios.Distinct().Order(StringComparer.Ordinal)];
    }
}
