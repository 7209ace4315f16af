// Gives drsub's own packages the settings without the readers. It is no part of the public API, and may change in any release.

export { settingsFor, type SettingsFor } from './kinds.ts';
export { dataSettings } from './settings.ts';
