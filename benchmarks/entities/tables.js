const { Key, References, Required, StringLength, Unique } = require('entity-generator');
const { decorate } = require('./decorate');

class User {
  id;
  email;
  name;
}
class Post {
  id;
  slug;
  userId;
  title;
}

exports.User = decorate(User, {
  id: [Number, Key()],
  email: [String, Unique()],
  name: [String, Required(), StringLength(50)],
});
exports.Post = decorate(Post, {
  id: [Number, Key()],
  slug: [String, Unique()],
  userId: [Number, References(() => User, { onDelete: 'cascade' })],
  title: [String, Required(), StringLength(50)],
});
