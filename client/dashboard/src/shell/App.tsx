import { key } from "../api/client";
import { Position } from "../api/useAnswer";
import { menu } from "./pages";
import { SignIn } from "./SignIn";
import { useService } from "./useService";
import { addressOf, useAddress } from "./view";
import { Workspace } from "./Workspace";

export function App() {
  const address = useAddress();
  const { status, position } = useService();
  const signOut = () => {
    key.forget();
    location.reload();
  };

  return (
    <>
      <header class="masthead">
        <button class="skip" onClick={() => document.querySelector("main")?.focus()}>
          Skip to the content
        </button>
        <span class="brand">
          <img src="icon.svg" alt="" width={26} height={26} /> Freeboard
        </span>
        <nav aria-label="Pages">
          {menu.map(([page, title]) => (
            <a key={page} href={addressOf({ page })} aria-current={page === address.page ? "page" : undefined}>
              {title}
            </a>
          ))}
        </nav>
        {key.get() && <button onClick={signOut}>Sign out</button>}
      </header>
      {status === "away" && (
        <p class="banner" role="alert">
          The service does not answer, so this page may be out of date. It will reconnect by itself.
        </p>
      )}
      {status === "signed-out" ? (
        <main>
          <SignIn />
        </main>
      ) : (
        position !== undefined && (
          <Position.Provider value={position}>
            <Workspace address={address} />
          </Position.Provider>
        )
      )}
    </>
  );
}
