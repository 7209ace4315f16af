/** The bundler puts the file's text in the page. */
declare module '*?raw' {
  const text: string;
  export default text;
}
