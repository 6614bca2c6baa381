// A formula's constraint groups, with their sizes.
import type { JSX } from "preact";
import type { Group } from "../../core";
import { compact } from "../../core/words";

interface Props {
  heading: string;
  groups: Group[];
  /** Gives each group a swatch, and its share of the clauses. */
  colourOf?: (about: string) => string;
}

export function GroupTable({ heading, groups, colourOf }: Props): JSX.Element {
  const all = groups.reduce((sum, { clauses }) => sum + clauses, 0);
  return (
    <table class="groups" aria-label="Constraint groups">
      <thead>
        <tr>
          <th scope="col">{heading}</th>
          <th scope="col">
            <abbr title="Variables">Vars</abbr>
          </th>
          <th scope="col">Clauses</th>
          {colourOf && <th scope="col">Share</th>}
        </tr>
      </thead>
      <tbody>
        {groups.map(({ about, variables, clauses }) => {
          const [name, ...meaning] = about.split(": ");
          return (
            <tr key={about}>
              <th scope="row">
                <b>
                  {colourOf && <i class="swatch" style={{ background: colourOf(about) }} />}
                  {name}
                </b>{" "}
                {meaning.join(": ")}
              </th>
              <td>{compact(variables)}</td>
              <td>{compact(clauses)}</td>
              {colourOf && <td>{((100 * clauses) / (all || 1)).toFixed(1)}%</td>}
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
