require('reflect-metadata');

/** Does what the compiler would for a decorated class: `{ name: [String, Required()] }`. */
exports.decorate = function decorate(type, properties) {
  for (const [name, [designType, ...decorators]] of Object.entries(properties)) {
    Reflect.defineMetadata('design:type', designType, type.prototype, name);
    for (const decorator of decorators.reverse()) decorator(type.prototype, name);
  }
  return type;
};
