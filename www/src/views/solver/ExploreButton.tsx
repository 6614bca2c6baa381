// Opens the explorer on what is being solved.
import { Microscope } from "lucide-preact";
import type { JSX } from "preact";
import { addressFor } from "../../state/explore/address";
import { go } from "../../state/page/router";
import type { Subject } from "../../state/solver/subject";
import { Button } from "../../ui/Button";

export function ExploreButton(props: {
  label: string;
  subject: Subject;
  formula?: { encoding: string; horizon: number };
}): JSX.Element {
  const open = (): void => go(addressFor(props.subject, props.formula));
  return <Button label={props.label} icon={Microscope} onClick={open} />;
}
