// Asks of a dashboard what its page does, and paints nothing: a viewer on another machine, as the run feels it.
async function follow(url) {
  const { body } = await fetch(`${url}events`);
  process.send('live');
  let fetching = false;
  for await (const text of body.pipeThrough(new TextDecoderStream())) {
    if (fetching || !text.includes('event: history')) continue;
    fetching = true;
    fetch(`${url}layout`)
      .then((response) => response.arrayBuffer())
      // The dashboard may close with a request in flight.
      .catch(() => undefined)
      .finally(() => (fetching = false));
  }
}

process.on('message', follow);
