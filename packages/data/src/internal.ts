// Gives drsub's own packages the settings without the readers. It is no part of the public API, and may change in any release.

export { dataSettings, settingsFor, type SettingsFor } from './settings.ts';
