import { get, key, route } from "../api/client";
import { Card } from "../parts/Card";
import { Form, type Entries } from "../parts/Form";

export function SignIn() {
  const signIn = async (entries: Entries) => {
    key.set(entries.text("key") ?? "");
    try {
      await get(route(["me"]));
      location.reload();
    } catch (error) {
      key.forget();
      throw error;
    }
  };
  return (
    <Card title="Sign in" note="This service needs a key. Ask its operator for one. It is kept until you close this tab.">
      <Form submit="Sign in" onSubmit={signIn}>
        <label>
          Key
          <input type="password" name="key" size={50} required autoComplete="current-password" />
        </label>
      </Form>
    </Card>
  );
}
