import { Button } from "@fluentui/react-components";
import { Component, type ReactNode } from "react";
import { messageOf } from "../pane";
import { Message, Screen } from "./layout";

/** Keeps a fault in one tab from blanking the pane. */
export class Boundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <Screen title="Diese Ansicht ist ausgefallen">
        <Message intent="error">
          Ihre Preisblätter und Formeln sind nicht betroffen. Ursache: {this.state.failure}
        </Message>
        <Button onClick={() => this.setState({ failure: undefined })}>Erneut öffnen</Button>
      </Screen>
    );
  }
}
