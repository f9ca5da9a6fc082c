import { buffer } from "node:stream/consumers";
import { listenForMail } from "../../bench/mail-server.ts";

/**
 * A mail server that keeps what it takes in `mails`, and misbehaves as `rules` say. A rule has a `stage` ("sender",
 * "recipient" or "content"), and perhaps `to` (a pattern), `after` (so many mails) and `times`. It either gives a
 * `reply`, or has `drop`: the connection is then cut, and at "content" the mail is kept all the same.
 */
export async function startMailServer(options = {}) {
  const state = { mails: [], rules: [], offered: [], logins: 0, onMail: () => {} };

  function follow(stage, to, session, accept, refuse) {
    const rule = state.rules.find(
      (each) =>
        each.stage === stage &&
        each.times !== 0 &&
        state.mails.length >= (each.after ?? 0) &&
        new RegExp(each.to ?? "").test(to),
    );
    if (!rule) return accept();
    if (rule.times) rule.times--;
    if (rule.reply)
      return refuse(Object.assign(new Error(rule.reply.slice(4)), { responseCode: parseInt(rule.reply, 10) }));
    [...listening.server.connections].find(({ id }) => id === session.id)?._socket.destroy();
    if (stage === "content") accept();
  }

  const listening = await listenForMail({
    allowInsecureAuth: !options.cert,
    ...options,
    onMailFrom: ({ address }, session, done) => follow("sender", address, session, () => done(), done),
    onRcptTo({ address }, session, done) {
      state.offered.push(address);
      follow("recipient", address, session, () => done(), done);
    },
    async onData(stream, session, done) {
      const to = session.envelope.rcptTo.map(({ address }) => address).join();
      const raw = await buffer(stream).then(String, () => undefined);
      if (raw === undefined) return;
      const keep = () => {
        state.mails.push({ to, raw, secure: session.secure });
        state.onMail();
        done();
      };
      follow("content", to, session, keep, done);
    },
  });
  const { onAuth } = listening.server;
  listening.server.onAuth = (...call) => {
    state.logins++;
    onAuth(...call);
  };
  return Object.assign(state, { url: listening.url, stop: listening[Symbol.asyncDispose] });
}
