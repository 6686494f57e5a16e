import type { UpgradePlan } from "../api/upgrades";
import { Card, Figure } from "../parts/Card";
import { CautionMark } from "../parts/Cautions";
import { framed, money, number, percent } from "../parts/figures";
import { AssetLink } from "../parts/Links";
import { Warnings } from "../parts/States";
import { Table } from "../parts/Table";

export function Options({ plan }: { plan: UpgradePlan }) {
  const sum = (amount: number) => money(amount, plan.currency);
  return (
    <Card title="The plan" note={`${framed(plan)}, discounted at ${percent(plan.discountRate)} a year`}>
      <dl class="figures">
        <Figure label="Cost" value={sum(plan.cost)} />
        <Figure label="Loss avoided" value={sum(plan.avoidedLoss)} />
        <Figure label="Net present value" value={sum(plan.netPresentValue)} />
      </dl>
      <Warnings of={plan.optimal ? [] : ["There were too many combinations to prove that no plan is better."]} />
      <Table
        rows={plan.options}
        columns={[
          {
            title: "Asset",
            cell: ({ option, capacityAssumed, cautions }) => (
              <>
                <AssetLink id={option.asset} />
                {capacityAssumed && <div class="muted">present capacity assumed</div>}
                <CautionMark of={cautions} />
              </>
            ),
          },
          { title: "Decision", cell: ({ chosen }) => (chosen ? <strong>Upgrade</strong> : "Leave") },
          { title: "New capacity (site's unit)", cell: ({ option }) => number(option.capacity, 7), numeric: true },
          { title: "Chance before", cell: (row) => percent(row.failureProbabilityBefore), numeric: true },
          { title: "Chance after", cell: (row) => percent(row.failureProbabilityAfter), numeric: true },
          { title: "Cost", cell: ({ option }) => sum(option.cost), numeric: true },
          { title: "Net present value", cell: (row) => sum(row.netPresentValue), numeric: true },
        ]}
      />
    </Card>
  );
}
