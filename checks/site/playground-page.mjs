/** The playground as a user handles it: by the roles and names of its controls. */
export class PlaygroundPage {
  constructor(page) {
    this.page = page;
  }

  pane = (name) => this.page.getByRole('region', { name, exact: true });
  button = (name) => this.page.getByRole('button', { name, exact: true });
  editor = (name) => this.page.getByRole('textbox', { name });

  /** Waits until the results answer the present input, and gives the status. */
  async status() {
    await this.page.locator('.panes[aria-busy=false]').waitFor();
    return this.page.getByRole('status').textContent();
  }

  async choose(label) {
    await this.page.getByRole('combobox', { name: 'Example' }).selectOption({ label });
    return this.status();
  }

  async flip(name) {
    await this.page.getByRole('switch', { name }).click();
    return this.status();
  }

  /** Replaces all that an editor holds. */
  async paste(name, text) {
    await this.editor(name).focus();
    await this.page.keyboard.press('ControlOrMeta+a');
    await this.editor(name).evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, text);
    return this.status();
  }

  /** Drops files on an editor. Each is given by its name, as text or as an array of bytes. */
  async drop(name, files) {
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, content] of Object.entries(files)) {
        transfer.items.add(new File([typeof content === 'string' ? content : new Uint8Array(content)], name));
      }
      return transfer;
    }, files);
    await this.editor(name).dispatchEvent('drop', { dataTransfer });
  }

  /** The lines that an editor has drawn, which for a long text are only those near the view. */
  async text(name) {
    return (await this.editor(name).locator('.cm-line').allTextContents()).join('\n');
  }

  /** The marked stretches of an editor. */
  marks = (name) => this.editor(name).locator('.cm-lintRange').allTextContents();

  rows = () => this.page.getByRole('treeitem').allTextContents();

  /** The place and the code of each listed problem. */
  problems(of) {
    return this.page
      .getByRole('list', { name: `Problems in the ${of}` })
      .locator('button:has(.place)')
      .evaluateAll((buttons) => buttons.map(({ children }) => `${children[0].textContent} ${children[2].textContent}`));
  }
}
